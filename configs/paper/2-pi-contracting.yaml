# Figure 3, first part: below rho = 1 the solutions are not a convex set.
# For publication: samples 200, pairs 100, max-steps 1e6.
name: pi-contracting
description: Figure 3. How often the midpoint of two solutions is none, at phi = 1 and n = 1/8.
seed: 1
samples: 60

network: {type: fully-connected, reactions: [10, 25, 50, 100], n: 1/8, phi: 1}

observables:
  - type: pi
    g-scaled: {from: -5, to: -1, step: 0.25}
    pairs: 12
    solver: {type: reversible-minover, max-steps: 20000}

figures:
  - name: pi
    title: Figure 3, $n$ = 1/8. Non-convexity
    table: pi
    x: g_scaled
    y: pi
    series: reactions
    style: joined
