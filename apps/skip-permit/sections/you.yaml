title: About you
steps:
  /name:
    fields: name
  /contact:
    title: How can we contact you?
    fields: [email, phone]
  /declaration:
    fields: agrees
