steps:
  /begin:
    title: Apply to put a skip on the road
    content: |
      You need a permit to leave a skip on a road, a pavement or a verge. A permit lasts for up to {{values.context.longestDays}} days.

      You will need:

      - the address that the skip will be outside
      - the date that it will arrive

      :::inset
      Your skip company may apply for you. Ask them first.
      :::
  /where:
    fields: place
    next:
      - { field: place, value: private, next: /no-permit }
      - /site
  /no-permit:
    title: You do not need a permit
    content: A skip that is wholly on private land needs no permit from us.
    noPost: true
    next: false
