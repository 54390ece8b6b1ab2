programs += {
  'check/test-check': [check],
  'check/test-check-datums': [check],
  'check/test-check-grids': [check],
  'check/test-fit': [check],
  'check/test-lists': [check],
}
