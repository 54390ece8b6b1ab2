programs += {
  'check/test-check': [check],
}
