table_sources = files(
  'cells.c',
  'layout-assign.c',
  'layout-guess.c',
  'layout-sample.c',
  'layout-text.c',
  'layout.c',
  'read-table.c',
)
