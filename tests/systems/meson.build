programs += {
  'systems/test-datums': [],
  'systems/test-grids': [],
  'systems/test-systems': [],
}
