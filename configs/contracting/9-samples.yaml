# Three ways to draw solutions where they are not convex: how alike they are, and what one costs.
# For publication: samples 100, reactions up to 96, and ten times the budgets.
name: samples
description: Overlaps and costs of population, hit-and-run and the paper's heuristic, at phi = 1 and n_ef = 1/4.
seed: 1
samples: 8

network: {type: fully-connected, reactions: [12, 24, 48], n-ef: 0.25, phi: 1}

solvers:
  - {type: population, max-steps: 50000000, min-ess: 50, label: population}
  - {type: hit-and-run, max-sweeps: 8000, min-ess: 50, label: hit-and-run}
  - {type: reversible-minover, max-steps: 20000, label: heuristic}
observables:
  - {type: overlap, g-scaled: [-2.5, -2, -1.5, -1.25, -1.1], solutions: 100, low: -1, high: 2, bins: 30}
theory: [replica-symmetric, {type: broken-replica, steps: 1}]

report: {width: 17cm, height: 7cm}
figures:
  - {name: spread, title: Overlap and spread at $N$ = 48, table: overlap, x: g_scaled, y: [q, chi], series: solver, panels: y, where: reactions=48, x-min: -2.6}
  - {name: cost, title: The cost of an independent solution, table: overlap, x: g_scaled, y: cost, y-label: steps, y-scale: log, series: reactions, panels: solver, style: joined, theory: false}
  - name: overlaps
    title: Overlaps below and above the stability line
    table: overlap_histogram
    x: centre
    y: density
    series: reactions
    panels: at
    where: [solver=population, at=g_scaled=-1.5|g_scaled=-1.1]
    style: joined
