type: date
label: First day
name: the first day
hint: For example, 27 3 2030
afterToday: true
