# Figure 4: the reversible fluxes split into two peaks as rho rises towards rho*.
# For publication: samples 500, max-steps 1e6.
name: fluxes
description: Figure 4. The distribution of reversible fluxes at phi = 1, N = 100 and M = 800.
seed: 1
samples: 80

network: {type: fully-connected, reactions: 100, species: 800, phi: 1}

solvers: [{type: reversible-minover, max-steps: 50000}]
observables:
  - growth
  - {type: flux-histogram, bins: 40, high: 4, rho: [0.9, 0.95, 0.97, 0.984], solutions: 4}
  - {type: flux-histogram, bins: 40, high: 4}
theory: replica-symmetric

figures:
  - name: fluxes
    title: Figure 4. Reversible fluxes as growth rises
    caption: The optimum is the last growth factor that the paper's heuristic reaches.
    table: flux_histogram
    x: centre
    y: density
    series: at
    style: joined
