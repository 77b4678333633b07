# The solvers for the contracting phase, each with one second. Add --threads 1 to give each a processor to itself.
name: contracting
description: Contracting networks at equal time.
seed: 1
samples: 10
time-limit: 1

network: {type: fully-connected, reactions: [16, 100], n: 1/8, phi: 1}

solvers:
  - {type: anneal, repeats: 2}
  - {type: reversible-minover, max-steps: 20000, repeats: 2}
  - exact
  - newton
