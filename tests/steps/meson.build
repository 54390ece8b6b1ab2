programs += {
  'steps/test-steps': [steps],
}
