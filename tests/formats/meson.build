programs += {
  'formats/test-formats': [collect],
  'formats/test-writing': [collect],
}
