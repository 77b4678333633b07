# Minover's step size and normalisation, against the certified optimum of newton.
name: minover-variants
description: Does the step size or the normalisation matter to Minover+?
seed: 1
samples: 20

network: {type: fully-connected, reactions: 100, n: 2}

solvers:
  - newton
  - {type: minover, label: step, max-steps: 20000, step-size: [0.1, 1, 10]}
  - {type: minover, label: rescaled, max-steps: 20000, normalise: [each-attempt, each-step]}
