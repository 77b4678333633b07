name: transition
description: The transition at finite size. How often a network can grow, beside the exact formula.
seed: 1
samples: 200

network:
  type: fully-connected
  reactions: [12, 24, 48, 96]
  phi: 0
  n-ef: [1/2, 3/5, 2/3, 3/4, 6/7, 1, 6/5, 4/3, 3/2, 2]   # each gives a whole number of species

observables: [growth]
columns:
  grows: rho >= 1
  # Near the transition this is (n_ef - 1) sqrt(N): the formula's normal limit depends on nothing else.
  x: (n_ef - 1) * sqrt(2 * reactions / (n_ef * (n_ef + 1)))
theory: cover

figures:
  - name: transition
    title: The transition sharpens with size
    x: n_ef
    y: grows
    series: reactions
    fit: crossing
  - name: collapse
    title: The same curves, collapsed
    x: x
    x-label: '$(n_{ef} - 1) \sqrt{2N / n_{ef}(n_{ef} + 1)}$'
    y: grows
    series: reactions
    x-min: -4
    x-max: 4
  - name: spread
    title: The optimum of single networks at the transition
    style: histogram
    x: g_scaled
    bins: 16
    where: n_ef=1
    series: reactions
