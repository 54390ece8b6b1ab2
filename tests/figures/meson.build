programs += {
  'figures/test-globe': [scenes],
  'figures/test-globe-zoom': [scenes],
  'figures/test-section': [scenes],
  'figures/test-shift-figure': [scenes],
  'figures/test-slides': [scenes],
}
