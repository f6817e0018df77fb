type: email
label: Email address
name: your email address
