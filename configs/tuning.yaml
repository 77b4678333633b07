# Tunes the paper's heuristic: vnlab tune configs/tuning.yaml
name: heuristic
description: Which settings take the paper's heuristic close to the optimum in the fewest steps?
seed: 1
samples: 60

network: {type: fully-connected, reactions: 16, n: 1/8, phi: 1}

solvers:
  - exact
  - type: reversible-minover
    max-steps: 10000
    step-size: [0.01, 0.1, 1, 10, 100]
    increment: [0.05, 0.25]
    normalise: [on-output, each-attempt]
    warm-start: [true, false]

baseline: exact
targets: [1e-2]
