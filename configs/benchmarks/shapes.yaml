# newton's cost follows the smaller side. Run with --threads 1.
name: shapes
description: newton on square, very wide and very tall networks of four million cells.
samples: 3
network:
  - {type: fully-connected, reactions: 2000, species: 2000}
  - {type: fully-connected, reactions: 20000, species: 200}
  - {type: fully-connected, reactions: 200, species: 20000}
solvers: [newton]
