programs += {
  'steps/test-steps': [steps],
  'steps/test-tasks': [steps],
}
