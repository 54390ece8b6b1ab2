programs += {
  'cli/test-cases': [json_glib],
  'cli/test-cli': [json_glib],
  'cli/test-datums': [json_glib],
  'cli/test-exercises': [json_glib],
  'cli/test-grids': [json_glib],
  'cli/test-two-lists': [json_glib],
  'cli/test-shift-steps': [json_glib],
  'cli/test-uncertainty': [json_glib],
}
