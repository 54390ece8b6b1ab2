programs += {
  'formats/table/test-tables': [collect],
}
