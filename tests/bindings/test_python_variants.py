"""The variants in Python: each kind of field reaches the library, and no array can be too short."""
import numpy as np

import mfquad
from cli.support import EXP_OVER_DISK, ProgramTest, disk

ROWS = disk(600)
Y, Z = ROWS[:, :2], ROWS[ROWS[:, 2:].any(axis=1), :2]


def rule(method="mfd", **variants):
    return mfquad.weights(Y, Z, Z, method=method, variants=variants)


class Variants(ProgramTest):
    def test_numbers_and_choices(self):
        fine, coarse = (rule("bsp", knot_ratio=ratio).report["equations"] for ratio in (4, 6))
        self.assertGreater(fine, 1.3 * coarse)
        elliptic, divergence = (rule(operators=name, x=disk(150)[:, :2]).report["equations"]
                                for name in ("elliptic", "divergence"))
        self.assertAlmostEqual(divergence / elliptic, 2, delta=0.05)

    def test_given_nodes_x(self):
        few, many = (rule(x=disk(count)[:, :2]).report["equations"] for count in (100, 150))
        self.assertEqual(many - few, 2 * (len(disk(150)) - len(disk(100))))

    def test_scale_rows_are_imposed(self):
        centre = np.array([0.1, 0.2])
        flux = ((Z - centre) * Z).sum(axis=1) / ((Z - centre) ** 2).sum(axis=1) / (2 * np.pi)
        self.assertAlmostEqual(rule(x0=centre).v @ flux, 1, delta=1e-12)
        f_hat, g_hat = [np.exp(Y[:, 0]), np.zeros(len(Y))], [np.zeros(len(Z)), Z[:, 0] ** 2]
        w, v = rule(f_hat=f_hat, g_hat=g_hat, integrals=[EXP_OVER_DISK, -np.pi])
        np.testing.assert_allclose([w @ f_hat[0], v @ g_hat[1]], [EXP_OVER_DISK, np.pi], rtol=1e-11)

    def test_a_known_boundary_rule(self):
        even = np.full(len(Z), 2 * np.pi / len(Z))
        np.testing.assert_allclose(rule(boundary_weights=even).v, even, rtol=1e-14)
        circle = np.c_[np.cos(np.arange(200) * np.pi / 100), np.sin(np.arange(200) * np.pi / 100)]
        w, _ = rule(boundary_nodes=(circle, circle), boundary_weights=np.full(200, np.pi / 100))
        self.assertAlmostEqual(w @ np.exp(Y[:, 0]), EXP_OVER_DISK, delta=1e-4)

    def test_what_does_not_fit_is_refused(self):
        ones = np.ones(len(Y))
        for kind, message, variants in [
                (TypeError, "no option 'knots'", {"knots": 3}),
                (TypeError, "follows from the arrays", {"x": Y, "nx": 10 ** 6}),
                (ValueError, "x has the shape", {"x": Y.T}),
                (ValueError, "need integrals", {"f_hat": ones}),
                (ValueError, "f_hat has the shape", {"f_hat": ones, "integrals": [1, 2]}),
                (ValueError, "f_hat has", {"f_hat": np.c_[ones, ones], "integrals": [1, 2]}),
                (ValueError, "g_hat has the shape", {"g_hat": ones, "integrals": 1}),
                (ValueError, "boundary_weights has the shape", {"boundary_weights": [1, 2]}),
                (ValueError, "the pair", {"boundary_nodes": Z})]:
            self.assertRaisesRegex(kind, message, rule, **variants)
