# The many ways to shrink: the connected pieces of the solution set.
# For publication: samples 300, reactions up to 18.
name: components
description: The number of connected pieces of the solution set against g, at phi = 1 and n = 1/8.
seed: 1
samples: 40

network: {type: fully-connected, reactions: [8, 10, 12, 14], n: 1/8, phi: 1}

observables:
  - type: components
    g-scaled: [-2.5, -2, -1.8, -1.7, -1.6, -1.5, -1.4, -1.3, -1.2, -1.1, -1, -0.9, -0.8]

figures:
  - name: components
    title: Pieces of the solution set
    table: components
    x: g_scaled
    y: [components, largest_share]
    series: reactions
    panels: y
    style: joined
