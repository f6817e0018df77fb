type: text
label: What is it?
name: the material
summary: Material
