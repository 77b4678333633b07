# The volume on both sides of the stability line, with the default budget.
name: volume
seed: 1
samples: 1
network: {type: fully-connected, reactions: 100, species: 800, phi: 1}
observables: [{type: volume, g-scaled: [-1.25, -1.1]}]
