programs += {
  'formats/test-containers': [collect],
  'formats/test-waypoints': [collect],
  'formats/test-formats': [collect],
  'formats/test-nothing-lost': [collect],
  'formats/test-sp3': [collect],
  'formats/test-short-cuts': [collect],
  'formats/test-specifications': [collect],
  'formats/test-writing': [collect],
}
