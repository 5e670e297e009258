"""Random meshes get rules that are no worse than their lumped weights.

For the figures of any number of them, run in the folder tests:

    PYTHONPATH=../bindings/python MFQUAD_LIBRARY=../build/src/libmfquad.so \\
        python3 -m accuracy.test_random_meshes 1000
"""
import sys
import unittest
import warnings

import mfquad
import numpy as np

from accuracy.random_meshes import draw, errors, harms


def survey(seeds):
    """The harm to each case that has any, and the median gain for each family and rule."""
    harmed, gains = {}, {}
    for case in map(draw, seeds):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = errors(case, mfquad.mesh_weights(case.x, case.cells))
        if harms(found):
            harmed[case.name] = harms(found)
        for key, (own, lumped) in found.items():
            gains.setdefault(key, []).append(lumped / max(own, 1e-16))
    return harmed, {key: np.median(values) for key, values in gains.items()}


class RandomMeshes(unittest.TestCase):
    def test_none_is_refused_or_harmed(self):
        harmed, gains = survey(range(100))
        self.assertEqual(harmed, {})
        self.assertGreater(min(gains.values()), 4, gains)


if __name__ == "__main__":
    for table in survey(range(int(sys.argv[1]))):
        print(*(f"{key}: {value}" for key, value in table.items()), sep="\n")
