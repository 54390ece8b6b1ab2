programs += {
  'cli/test-cli': [json_glib],
}
