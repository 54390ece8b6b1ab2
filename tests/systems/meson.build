programs += {
  'systems/test-systems': [],
}
