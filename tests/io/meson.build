programs += {
  'io/test-encoding': [io],
  'io/test-output-file': [io],
}
