# The phase diagram, and the g at which a sampler's chains stop agreeing.
# For publication: samples 100, reactions up to 192, and max-sweeps 60000.
name: phases
description: The phases in n_ef and g at phi = 1, with the optimum and the limit of hit-and-run.
seed: 1
samples: 4

network: {type: fully-connected, reactions: 24, phi: 1, n-ef: [0.125, 0.25, 0.5, 0.75, 1, 1.5]}

solvers: {type: anneal, max-steps: 1000, label: anneal}
observables:
  - growth
  - type: mixing-limit
    g-scaled: {from: -2.2, to: 0, step: 0.1}
    solver: {type: hit-and-run, max-sweeps: 4000, max-r-hat: 1.1, min-ess: 25}
theory: broken-replica

report: {width: 12cm}
figures:
  - name: phases
    title: The phase diagram
    x: n_ef
    y: [g_scaled, g_unmixed]
    phases: true
    y-label: '$g/\sqrt{k}$'
    x-scale: linear
    x-min: 0.1
    x-max: 1.525
    style: points
