# The time of a proof at M = 8N. Run with --threads 1.
name: exact
description: exact on fully reversible networks of growing size.
samples: 5
network: {type: fully-connected, reactions: [14, 20, 24, 28], n: 1/8, phi: 1}
solvers: [exact]
