# Whether Minover+ samples the solutions uniformly, as the paper says. The theory gives q and chi
# of uniform samples, and hit-and-run draws them. For publication: samples 200.
name: uniformity
description: Overlaps and fluxes of Minover+'s solutions beside uniform ones, at N = 100, n = 2 and phi = 0.
seed: 1
samples: 24

network: {type: fully-connected, reactions: 100, n: 2, phi: 0}

observables:
  - type: overlap
    g-scaled: [-3, -2, -1, -0.5, 0, 0.25]
    solutions: 100
    solver: &samplers [minover, {type: minover, start: surface}, hit-and-run]
  - type: flux-histogram
    g-scaled: [0]
    solutions: 100
    solver: *samplers
theory: replica-symmetric

figures:
  - {name: overlap, title: Overlap and spread, table: overlap, x: g_scaled, y: [q, chi], series: observable, panels: y}
  - {name: fluxes, title: Fluxes at $g$ = 0, table: flux_histogram, x: centre, y: density, series: observable, theory: false}
