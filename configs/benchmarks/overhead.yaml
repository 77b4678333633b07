# Many small solves. Under VNLAB_OPTS=-Xmx64m this shows that memory does not grow with the rows.
name: overhead
description: 100,000 solves at N = 100.
samples: 100000
network: {type: fully-connected, reactions: 100, n: 2}
solvers: [newton]
