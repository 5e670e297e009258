"""examples/inertia.c against the closed forms for the tetrahedra over a mesh's triangles."""
import re

import numpy as np

from cli.support import BUILD, SOURCE, ProgramTest

EXAMPLE = BUILD / "examples" / "inertia"
BRACKET = SOURCE / "examples" / "bracket.stl"


def by_tetrahedra(stl, density):
    corners = np.array(re.findall(r"vertex (\S+) (\S+) (\S+)", stl), dtype=float).reshape(-1, 3, 3)
    masses, sums = density * np.linalg.det(corners) / 6, corners.sum(axis=1)
    mass = masses.sum()
    centroid = masses @ sums / 4 / mass
    second = (np.einsum("t,tck,tcl->kl", masses, corners, corners)
              + np.einsum("t,tk,tl->kl", masses, sums, sums)) / 20
    second -= mass * np.outer(centroid, centroid)
    return centroid, np.trace(second) * np.eye(3) - second


class Inertia(ProgramTest):
    def test_the_bracket(self):
        # The rule is rescaled to the mesh's volume, so the mass would prove nothing.
        centroid, inertia = by_tetrahedra(BRACKET.read_text(), 7.85e-3)
        printed = self.run_command(EXAMPLE, BRACKET, 2.5, 7.85e-3).stdout
        found = np.array(re.findall(r"-?\d\S*", printed), dtype=float)
        np.testing.assert_allclose(found[1:4], centroid, rtol=5e-5)
        np.testing.assert_allclose(found[4:], inertia.ravel(), rtol=0, atol=5e-5 * inertia.max())

    def test_a_missing_file_is_named(self):
        self.assertIn("absent.stl", self.run_command(EXAMPLE, "absent.stl", 1, status=1).stderr)
