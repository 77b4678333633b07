# Figure 3, second part: a network that can expand has a convex solution set from g = 0 up.
# For publication: samples 200, pairs 100.
name: pi-expanding
description: Figure 3. How often the midpoint of two solutions is none, at phi = 1 and n = 20.
seed: 1
samples: 40

network: {type: fully-connected, reactions: [200, 500, 1000, 2000, 4000], n: 20, phi: 1}

observables:
  - type: pi
    g-scaled: [-6, -5, -4, -3, -2.5, -2, -1.5, -1, -0.75, -0.5, -0.25, -0.1, 0.1, 0.5]
    pairs: 12
    solver: {type: reversible-minover, max-steps: 20000}

figures:
  - name: pi
    title: Figure 3, $n$ = 20. Non-convexity
    table: pi
    x: g_scaled
    y: pi
    series: reactions
    style: joined
