type: group
label: When do you need the skip?
summary: Dates
fields: [arrives, days]
