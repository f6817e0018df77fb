type: wholeNumber
label: Length of stay
name: the number of days
suffix: days
min: 1
max: 28
