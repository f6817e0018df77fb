type: amountWithUnit
label: Roughly how much is there?
name: the amount
summary: Amount
units: [kg, litres]
