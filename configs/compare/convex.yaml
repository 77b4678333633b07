# Every solver for convex problems. Add --threads 1 for times without shared processors.
name: convex
description: The convex solvers on irreversible networks of growing size.
seed: 1
samples: 10

network: {type: fully-connected, reactions: [25, 50, 100, 200], n: 2}

solvers:
  - newton
  - {type: lp, search: [dinkelbach, bisection]}
  - {type: lp, label: simplex, backend: simplex, time-limit: 5}
  - {type: minover, max-steps: 20000}
