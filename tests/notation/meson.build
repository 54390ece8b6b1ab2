programs += {
  'notation/test-find': [notation],
  'notation/test-grid-text': [notation],
  'notation/test-read': [notation],
  'notation/test-sigma-text': [notation],
  'notation/test-statements': [notation],
  'notation/test-write': [notation],
}
