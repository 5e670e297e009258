"""mfquad.mpi, on each rank of a run."""
import numpy as np
from mpi4py import MPI

import mfquad.mpi

comm = MPI.COMM_WORLD
own = slice(comm.rank, None, comm.size)

y, z, normals = mfquad.nodes("ellipse", 0.01)
serial = mfquad.weights(y, z, normals)
rule = mfquad.mpi.weights(comm, y[own], z[own], normals[own], estimate=True)
value, error = rule.integrate(np.exp(y[own, 0]))
assert abs(value - serial.w @ np.exp(y[:, 0])) < error < 1e-6, (value, error)

x = np.linspace(0, 1, 21)
vertices = np.array([(a, b) for b in x for a in x])
cells = np.arange(441).reshape(21, 21)[:-1, :-1].reshape(-1, 1) + [0, 1, 22, 21]
rule = mfquad.mpi.mesh_weights(comm, np.arange(441), vertices, cells[own])
assert abs(rule.integrate(np.exp(vertices[:, 0]))[0] - (np.e - 1)) < 1e-8
assert abs(rule.integrate_boundary(vertices[:, 0])[0] - 2) < 1e-12

try:
    mfquad.mpi.weights(comm, y, z, normals[comm.rank == 1:])
except ValueError as fault:
    assert "on rank 1" in str(fault)
else:
    raise AssertionError("too few normals were taken")
