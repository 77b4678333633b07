samples: 5
network: {type: fully-connected, reactions: 100, n: [1, 2, 4]}
