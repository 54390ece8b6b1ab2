window_programs = [
  'app/test-panes',
  'app/test-random-use',
  'app/test-views',
]
