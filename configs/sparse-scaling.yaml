# How rho* - 1 falls with the mean degree K in sparse networks. The paper says as 1/sqrt(K).
name: sparse-scaling
description: The excess growth of sparse random networks against their mean degree, with a fitted power.
seed: 1
samples: 12

network:
  type: sparse
  reactions: 400
  n: 2
  phi: [0, 1]
  degrees: [poisson, regular, power-law]
  mean-degree: [8, 16, 32, 64, 128]

solvers: [auto]
observables: [growth]

figures:
  - name: scaling
    title: Excess growth against the mean degree
    x: mean_degree
    y: rho_excess
    series: degrees
    panels: phi
    x-scale: log
    y-scale: log
    fit: power-law
    fit-from: 16
