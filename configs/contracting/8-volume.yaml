# The volume of the solutions, on both sides of the stability line at g_scaled = -1.227.
# For publication: samples 200, reactions up to 128, and max-steps 4000000000.
name: volume
description: The measured volume against g, beside both theories, at phi = 1 and n_ef = 1/4.
seed: 1
samples: 16

network: {type: fully-connected, reactions: [16, 32, 64], n-ef: 0.25, phi: 1}

observables:
  - type: volume
    g-scaled: [-2.5, -2, -1.75, -1.5, -1.35, -1.25, -1.15, -1.1, -1.05, -1]
    error: 0.02
    populations: 8
    max-steps: 70000000
theory: [replica-symmetric, {type: broken-replica, steps: 1}]

report: {width: 12cm}
figures:
  - &volume
    name: volume
    title: The volume of the solutions
    table: volume
    x: g_scaled
    y: v
    series: reactions
    x-min: -2.6
    x-max: -0.85
    y-min: -1.6
    y-max: 1.7
  - {<<: *volume, name: volume-near, title: The volume near the optimum, x-min: -1.3, x-max: -0.92, y-max: 0.4}
