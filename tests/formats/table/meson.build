programs += {
  'formats/table/test-grid-tables': [collect],
  'formats/table/test-program-tables': [collect],
  'formats/table/test-random-tables': [collect],
  'formats/table/test-table-statements': [collect],
  'formats/table/test-tables': [collect],
}
