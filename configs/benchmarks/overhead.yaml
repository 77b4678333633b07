# The runner's own cost: compare the wall time with the sum of the seconds column. Run with --threads 1.
name: overhead
description: 100,000 solves at N = 100.
samples: 100000
network: {type: fully-connected, reactions: 100, n: 2}
solvers: [newton]
