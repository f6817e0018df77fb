title: Your skip
steps:
  /site:
    fields: site
  /size:
    fields: size
  /dates:
    fields: stay
  /long-stay:
    when: { field: days, op: '>', value: 14 }
    layout: interruption
    title: Tell your neighbours
    content: You want the skip for {{answers.days}}. For more than 2 weeks, you must tell the homes on either side before it arrives.
  /waste:
    fields: waste
  /hazards:
    when: { field: waste, value: hazardous }
    fields: hazards
  /photo:
    fields: photo
