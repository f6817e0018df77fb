type: ukPhone
label: UK phone number (optional)
name: your phone number
summary: Phone number
optional: true
