programs += {
  'notation/test-read': [notation],
  'notation/test-write': [notation],
}
