type: name
label: What is your full name?
name: your full name
summary: Name
