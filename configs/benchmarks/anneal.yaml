# When anneal passes the final value of the paper's heuristic; see traces.csv. Run with --threads 1.
name: anneal
description: anneal and the paper's heuristic at N = 100, M = 800 and phi = 1.
samples: 10
network: {type: fully-connected, reactions: 100, species: 800, phi: 1}
solvers: [{type: anneal, max-steps: 5000}, reversible-minover]
