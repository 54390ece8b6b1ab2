window_programs = [
  'app/test-any-size',
  'app/test-comparison',
  'app/test-datum-window',
  'app/test-grid-points',
  'app/test-grid-pane',
  'app/test-job-window',
  'app/test-panes',
  'app/test-practice-view',
  'app/test-present',
  'app/test-random-use',
  'app/test-sigma-pane',
  'app/test-views',
]
