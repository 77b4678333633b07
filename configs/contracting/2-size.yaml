# Whether the optimum tends to the theory's value as N grows. These are lower bounds.
# For publication: samples 200, reactions up to 1000, and max-steps 50000 for anneal.
name: size
description: The best growth found against N, at phi = 1 and n_ef = 1/4, extrapolated.
seed: 1
samples: 40

network: {type: fully-connected, reactions: [16, 24, 36, 50, 70, 100, 140, 200], n-ef: 0.25, phi: 1}

solvers:
  - {type: anneal, max-steps: 4000}
  - {type: reversible-minover, max-steps: 20000}
observables: [growth, c0, isostaticity]
theory: replica-symmetric

figures:
  - {name: size, title: Best growth against size, x: reactions, y: g_scaled, series: solver, fit: extrapolate}
