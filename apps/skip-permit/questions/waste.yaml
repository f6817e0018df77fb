type: checkboxes
label: What will go in the skip?
name: what will go in the skip
summary: Waste
hint: Select all that apply
options:
  - { value: rubble, label: Soil or rubble }
  - { value: household, label: Furniture or household waste }
  - value: hazardous
    label: Hazardous waste
    hint: For example, **asbestos**, paint or batteries
    flags: { type: warning, label: Needs an inspection }
  - value: other
    label: Something else
    comment: { label: Describe it, name: what else will go in the skip, summary: Other waste, maxLength: 200 }
