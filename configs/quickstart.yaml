# The largest growth factor of the paper's random networks, beside the replica theory.
# Run it with: ./vnlab run configs/quickstart.yaml
name: quickstart
description: Optimal growth of fully connected networks, without reversible reactions and with half of them reversible.
seed: 1
samples: 20                     # networks at each point

network:
  type: fully-connected
  reactions: 120
  phi: [0, 0.5]                 # the share of reversible reactions; a list is a sweep
  n-ef: [0.25, 0.5, 1, 2, 4]    # directions for each species; networks expand above 1

solvers:
  - {type: auto, anneal-steps: 1000}   # the steps matter only where the problem is not convex
observables: [growth, c0, psi0]
theory: replica-symmetric
