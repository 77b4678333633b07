# One solve on all processors. Run with VNLAB_OPTS=-Xmx3800m, under /usr/bin/time -v for its memory.
name: anneal-4000
description: anneal at N = 4000, M = 32,000 and phi = 1, with five minutes.
seed: 1
time-limit: 300
network: {type: fully-connected, reactions: 4000, species: 32000, phi: 1}
solvers: [anneal]
observables: [growth, c0]
