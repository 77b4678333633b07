# Makes every table that the release could write.
seed: 1
samples: 2
save: [fluxes, traces]
network: {type: fully-connected, reactions: [6, 8], n: 1, phi: 0.5}
solvers: [lp, {type: reversible-minover, max-steps: [200, 400]}]
observables:
  - growth
  - c0
  - psi0
  - isostaticity
  - producible
  - conserved-pools
  - blocked-reactions
  - knockouts
  - interest
  - autocatalysis
  - autocatalytic-cores
  - {type: flux-histogram, bins: 4}
  - {type: constraint-histogram, bins: 4}
  - {type: components, g-scaled: [-3], list: true}
  - {type: pi, g-scaled: [-3], pairs: 2, solver: reversible-minover}
  - {type: overlap, g-scaled: [-3], solutions: 3, bins: 4, solver: hit-and-run}
  - {type: flux-statistics, g-scaled: [-3], solutions: 4, list: true}
  - {type: mixing-limit, g-scaled: [-3]}
theory: [replica-symmetric, {type: broken-replica, steps: 1}]
figures: {name: growth, x: reactions, y: g_scaled, series: solver, fit: extrapolate}
