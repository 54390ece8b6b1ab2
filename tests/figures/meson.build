programs += {
  'figures/test-globe': [scenes],
  'figures/test-section': [scenes],
}
