programs += {
  'geodesy/test-accuracy': [proj],
  'geodesy/test-conversions': [],
}
