programs += {
  'notation/test-read': [notation],
  'notation/test-statements': [notation],
  'notation/test-write': [notation],
}
