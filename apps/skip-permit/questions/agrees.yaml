type: yesNo
label: Will the skip have lights and cones at night?
name: whether the skip will have lights and cones
summary: Lights and cones
requiredValue: 'yes'
errors:
  requiredValue: We can only give a permit for a skip that has lights and cones
