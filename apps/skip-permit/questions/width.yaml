type: number
label: How much width will be left for people to pass?
name: the width that is left
summary: Width left
suffix: metres
min: 1.2
max: 20
