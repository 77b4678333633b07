# Proven optima of small networks, and the best found in larger ones, beside the theories.
# For publication: samples 200.
name: optimum
description: Optimal growth and tight constraints against n_ef, with and without broken replica symmetry.
seed: 1
samples: 16

network:
  type: fully-connected
  reactions: [16, 180]
  phi: [0.25, 0.5, 1]
  n-ef: [0.125, 0.25, 0.5, 0.8]

solvers:
  # At N = 16 this is the proven optimum. At N = 180 exact attempts no proof, and returns what 2,000
  # steps of anneal find; the status of those rows is feasible.
  - {type: exact, label: best-found}
  - {type: anneal, max-steps: 1000}
observables: [growth, c0, isostaticity]
theory: [replica-symmetric, {type: broken-replica, steps: [1, 2]}]

report: {width: 17cm, height: 8cm}
figures:
  - name: growth
    title: Optimal growth
    caption: The optima at N = 16 are proven; those at N = 180 are the best that anneal finds.
    x: n_ef
    y: g_scaled
    x-scale: log
    series: reactions
    panels: phi
    where: solver=best-found
  - name: tight
    title: Tight constraints at the optimum
    x: n_ef
    y: c0
    series: reactions
    panels: phi
    where: solver=best-found
