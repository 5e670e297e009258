"""As rule_time.c, in Python."""
import sys
import time

import numpy as np

import mfquad


def load(number):
    found = np.fromfile(f"{number}.in")
    return found[2:].reshape(found[:2].astype(int))


if sys.argv[-1] == "mesh":
    make_rule, arrays = mfquad.mesh_weights, (load(1), load(2).astype(int))
else:
    make_rule, arrays = mfquad.weights, (load(1), load(2), load(3))
for _ in sys.stdin:
    start = time.process_time()
    make_rule(*arrays, threads=1)
    print(time.process_time() - start, flush=True)
