programs += {
  'model/test-model': [model],
  'model/test-point-store': [model, formats],
}
