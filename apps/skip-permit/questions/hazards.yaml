type: list
label: Tell us about each hazardous material
summary: Hazardous materials
itemName: material
fields: [material, weight]
max: 5
