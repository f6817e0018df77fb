type: file
label: Upload a photo of the place (optional)
name: a photo
summary: Photo
accept: [jpg, png]
min: 0
max: 2
maxSize: 10MB
