programs += {
  'steps/test-practice': [steps],
  'steps/test-steps': [steps],
  'steps/test-tasks': [steps],
}
