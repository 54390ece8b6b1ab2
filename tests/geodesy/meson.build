programs += {
  'geodesy/test-accuracy': [proj],
  'geodesy/test-conversions': [],
  'geodesy/test-covariance': [],
}
