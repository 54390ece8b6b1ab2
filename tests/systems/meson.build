programs += {
  'systems/test-grids': [],
  'systems/test-systems': [],
}
