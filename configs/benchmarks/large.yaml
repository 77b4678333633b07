# One large solve on all processors. Run under /usr/bin/time -v for its memory.
name: large
description: newton at N = 10,000 and M = 5,000.
network: {type: fully-connected, reactions: 10000, species: 5000}
solvers: [newton]
