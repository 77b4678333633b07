# The native format: a row for each species, and a column for each reaction.
# An egg becomes a hen, and a hen two eggs. That doubles in two steps, so rho* is the square root of 2.
species: [egg, hen]
reactions: [hatch, lay]
reversible: [false, false]
outputs:
  - [0, 2]
  - [1, 0]
inputs:
  - [1, 0]
  - [0, 1]
