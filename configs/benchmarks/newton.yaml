# newton against lp, side by side. Run with --threads 1.
name: newton
description: newton and lp at n = 2.
samples: 3
network: {type: fully-connected, reactions: [250, 500, 1000, 2000], n: 2}
solvers: [newton, lp]
