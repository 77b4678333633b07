# A closed metabolic model. Run with --threads 1 --set network.path=iJO1366.xml.gz
name: sparse
description: sparse-lp against lp on a closed network.
repeats: 5
network: {type: file, path: ../networks/replicator.xml}
solvers: [sparse-lp, {type: lp, search: [dinkelbach, bisection]}]
