"""STEP parts that Gmsh writes, against closed forms, OpenCASCADE and Gmsh's curved elements."""
import re
import unittest

import numpy as np

from cli.support import BUILD, ProgramTest, cells_of, numbers_of

try:
    import gmsh

    from accuracy.gmsh_parts import meshed, session
    from cli import gmsh_models as models
except ImportError:
    raise unittest.SkipTest("this Python has no gmsh")

HAS_MODULE = "MFQ_WITH_STEP:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
K = np.array([0.6, -0.5, 0.4])


def exp_over_box(k, lower, upper):
    """The integral of exp(k . x)."""
    return np.prod((np.exp(k * upper) - np.exp(k * lower)) / k)


@unittest.skipIf(HAS_MODULE, "the build reads STEP")
class Without(ProgramTest):
    def test_the_missing_module_is_named(self):
        self.assert_refused(["nodes", self.write("part.step", ""), "--spacing", 1], "MFQ_WITH_STEP")


@unittest.skipUnless(HAS_MODULE, "the build has no OpenCASCADE")
class Step(ProgramTest):
    def rule(self, spacing):
        done = self.mfquad("weights", "part.step", "--spacing", spacing)
        table = numbers_of(done.stdout)
        return np.c_[table["x"], table["y"], table["z"]], table["w"], done.stderr

    def assert_moments(self, found, true):
        for ours, theirs in zip(found, true):
            np.testing.assert_allclose(ours, theirs, rtol=0,
                                       atol=1e-6 * max(0.1, abs(theirs).max()))

    def test_fillets_bores_and_an_assembly_have_the_exact_moments(self):
        for model in models.block, models.assembly:
            with session(1) as occ, self.subTest(model.__name__):
                model(occ)
                occ.synchronize()
                models.save(self.folder / "part.step")
                first, *others = occ.getEntities(3)
                if others:
                    occ.fuse([first], others)
                points, w, summary = self.rule(0.04)
                self.assert_moments(models.moments_of(points, w),
                                    map(np.array, models.exact_moments(occ)))
                self.assertEqual("3 solids were united" in summary, bool(others))

    def test_a_ball_and_its_sphere_integrate_an_exponential(self):
        with session(1) as occ:
            occ.addSphere(0, 0, 0, 1)
            occ.synchronize()
            models.save(self.folder / "part.step")
        table = numbers_of(self.mfquad("weights", "part.step", "--spacing", 0.1).stdout)
        f = np.exp(0.6 * table["x"] + 0.8 * table["z"])
        self.assertAlmostEqual(table["w"] @ f, 4 * np.pi / np.e, delta=1e-6)
        self.assertAlmostEqual(table["v"] @ f, 4 * np.pi * np.sinh(1), delta=1e-6)

    def test_a_spline_face_converges(self):
        """OpenCASCADE's own default rule errs by 4e-4 on this face's inertia."""
        with session(0.09) as occ:
            models.vase(occ)
            occ.synchronize()
            models.save(self.folder / "part.step")
            exact = meshed("", 3).rule
        waves = np.random.default_rng(0).normal(size=(3, 8)) * 6
        errors = []
        for spacing in 0.08, 0.04:
            points, w, _ = self.rule(spacing)
            errors.append(np.linalg.norm(w @ np.cos(points @ waves)
                                         - exact[1] @ np.cos(exact[0] @ waves)))
        self.assertLess(errors[1], errors[0] / 2 ** 4)
        self.assert_moments(models.moments_of(points, w), map(np.array, models.moments_of(*exact)))

    def test_units_are_converted_and_reported(self):
        with session(1) as occ:
            occ.addBox(0, 0, 0, 1, 2, 3)
            occ.synchronize()
            text = models.save(self.folder / "part.step").read_text()
        self.write("part.step", text.replace(".MILLI.,.METRE.", ".CENTI.,.METRE."))
        points, w, summary = self.rule(2)
        true = exp_over_box(K / 10, 0, np.array([10, 20, 30]))
        self.assertAlmostEqual(w @ np.exp(points @ K / 10) / true, 1, delta=1e-6)
        self.assertAlmostEqual(w.sum(), 6000, 6)
        self.assertRegex(summary, "units +millimetres.*centimetre")
        self.write("part.step", text[:len(text) // 2])
        self.assert_refused(["weights", "part.step", "--spacing", 1], "truncated")

    def test_a_file_without_a_solid_is_refused(self):
        with session(1) as occ:
            occ.addDisk(0, 0, 0, 1, 1)
            occ.synchronize()
            gmsh.write(str(self.folder / "part.step"))
        self.assert_refused(["nodes", "part.step", "--spacing", 1], "no solid")


@unittest.skipUnless(HAS_MODULE, "the build has no OpenCASCADE")
class Bodies(ProgramTest):
    """Two cubes, with the second edited in the file's text."""

    FIRST = exp_over_box(K, 0, 1)
    BOTH = FIRST + exp_over_box(K, np.array([3, 0, 0]), np.array([5, 2, 2]))

    def integrate(self, edit, status=0):
        with session(1) as occ:
            occ.addBox(0, 0, 0, 1, 1, 1)
            occ.addBox(3, 0, 0, 2, 2, 2)
            occ.synchronize()
            models.save(self.folder / "part.step")
        text = (self.folder / "part.step").read_text()
        second = text.rindex("MANIFOLD_SOLID_BREP")
        (self.folder / "part.step").write_bytes(edit(text[:second], text[second:]).encode())
        return self.mfquad("integrate", "part.step", "--function",
                           "exp({}*x + {}*y + {}*z)".format(*K), status=status)

    def assert_integral(self, done, true):
        self.assertAlmostEqual(float(cells_of(done.stdout)["integral"][0]) / true, 1, delta=1e-6)

    def test_a_byte_order_mark(self):
        self.assert_integral(self.integrate(lambda head, rest: "\ufeff" + head + rest), self.BOTH)

    def test_a_closed_shell_counts(self):
        done = self.integrate(lambda head, rest: head + re.sub(
            r"MANIFOLD_SOLID_BREP\('',(#\d+)\)", r"SHELL_BASED_SURFACE_MODEL('',(\1))", rest))
        self.assert_integral(done, self.BOTH)

    def test_a_body_that_lacks_a_face_is_named(self):
        done = self.integrate(
            lambda head, rest: head + re.sub(r"(CLOSED_SHELL\('',\()#\d+,", r"\1", rest))
        self.assert_integral(done, self.FIRST)
        self.assertIn("1 open shells", done.stderr)

    def test_a_body_that_cannot_be_read_is_refused(self):
        done = self.integrate(
            lambda head, rest: head + re.sub(r"(BREP\('',)#\d+", r"\1#99999", rest), status=1)
        self.assertRegex(done.stderr, "left out|damaged")
