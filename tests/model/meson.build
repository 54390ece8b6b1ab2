programs += {
  'model/test-datum-model': [model],
  'model/test-grid-model': [model],
  'model/test-job': [model],
  'model/test-model': [model],
  'model/test-places': [model],
  'model/test-point-store': [model, formats],
}
