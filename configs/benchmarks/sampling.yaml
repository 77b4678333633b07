# Effective samples in a dense convex set: divide ess in overlap.csv by the processor time.
name: sampling
seed: 1
samples: 1
network: {type: fully-connected, reactions: 200, n: 2, phi: 0}
observables: [{type: overlap, rho: [1], solutions: 8000, solver: hit-and-run}]
