"""Writes scipy.mat, with SciPy 1.10."""

import numpy as np
from scipy import io, sparse

model = {
    "S": sparse.csc_matrix([[-1, 1], [2, -1]]),
    "mets": np.array(["a", "bb"], dtype=object),
    "rxns": ["r1", "r2"],
    "rev": sparse.csc_matrix([[False, True]]),
}
io.savemat("scipy.mat", {"model": model, "z": sparse.csc_matrix([[1j]])})
