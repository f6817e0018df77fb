type: radios
label: Where will the skip stand?
name: where the skip will stand
summary: Place
options:
  - { value: road, label: On the road }
  - value: pavement
    label: On a pavement or verge
    followUp: width
  - { value: private, label: On a drive or other private land }
