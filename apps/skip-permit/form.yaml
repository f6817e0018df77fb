# yaml-language-server: $schema=../../dist/definition.schema.json
name: skip-permit
title: Apply to put a skip on the road
baseUrl: /skip
behaviours: saveAndReturn

context:
  longestDays: 28
  sizes:
    - { value: mini, label: Mini, hint: Up to 3 cubic yards }
    - { value: builders, label: Builder’s, hint: 4 to 8 cubic yards }
    - { value: maxi, label: Maxi, hint: Over 8 cubic yards }

sections:
  - sections/before-you-start.yaml
  - sections/skip.yaml
  - sections/you.yaml

steps:
  /check:
    # With no outputs, the submission is printed.
    behaviours:
      - summary
      - submit: { reference: SKP }
  /sent:
    layout: confirmation
    clearSession: true
    content: |
      ## What happens next

      We will write to {{answers.email}} within 3 working days.

      :::warning
      Do not put the skip out until you have your permit.
      :::
