type: radios
label: What size is the skip?
name: the size of the skip
summary: Size
optionsFrom: context.sizes
