"""mfquad weights: the rule, the options, the report and the exit status."""
import json
import re

import numpy as np

from cli.support import EXP_OVER_CIRCLE, EXP_OVER_DISK, ProgramTest, as_text, ball, disk, numbers_of


class Weights(ProgramTest):
    def setUp(self):
        super().setUp()
        self.nodes = np.random.default_rng(1).permutation(disk(800))
        self.boundary = self.nodes[:, 2:].any(axis=1)
        self.write("disk.csv", as_text(self.nodes, "x,y,nx,ny"))

    def rule(self, *options):
        done = self.mfquad("weights", "disk.csv", "--report", "report.json", *options)
        result = numbers_of(done.stdout)
        self.assertAlmostEqual(result["w"] @ np.exp(result["x"]), EXP_OVER_DISK, delta=2e-3)
        self.assertAlmostEqual(result["v"] @ np.exp(result["x"]), EXP_OVER_CIRCLE, delta=4e-3)
        return result, json.loads((self.folder / "report.json").read_text())

    def test_verbose_traces_each_attempt(self):
        table = self.write("few.csv", as_text(disk(30)))
        self.assertNotIn("attempt", self.mfquad("weights", table).stderr)
        trace = self.mfquad("weights", table, "--verbose", "--method", "mfd").stderr
        self.assertRegex(trace, r"(?s)attempt: MFD of order 5.*failed: too few nodes.*"
                                r"solve: .*check: .*choice: the rule of order [234]")

    def test_rows_keep_their_order_and_their_bits(self):
        result, report = self.rule()
        self.assertEqual(list(result), ["x", "y", "nx", "ny", "w", "v"])
        np.testing.assert_array_equal(np.transpose(list(result.values()))[:, :4], self.nodes)
        np.testing.assert_array_equal(result["v"] != 0, self.boundary)
        self.assertEqual((report["ny"], report["nz"]), (len(self.nodes), self.boundary.sum()))
        self.assertAlmostEqual(report["volume"], result["w"].sum(), delta=1e-13)

    def test_options_reach_the_library(self):
        for method, solver in ("mfd", "cholesky"), ("bsp", "qr"), ("cells", "qr"):
            _, report = self.rule("--method", method, f"--solver={solver}", "--order", 6,
                                  "--threads", 1)
            self.assertEqual([report[key] for key in ("method", "solver", "order", "threads")],
                             [method, solver, 6, 1])

    def test_given_measures_are_met(self):
        result, _ = self.rule("--boundary-measure", 2 * np.pi)
        self.assertAlmostEqual(result["v"].sum(), 2 * np.pi, delta=1e-13)
        result, _ = self.rule("--volume", np.pi)
        self.assertAlmostEqual(result["w"].sum(), np.pi, delta=1e-13)

    def test_open_rule(self):
        result, _ = self.rule("--open")
        np.testing.assert_array_equal(result["w"] == 0, self.boundary)

    def test_positive_rule(self):
        self.assertLess(self.rule("--method", "mfd")[0]["w"].min(), 0)
        result, report = self.rule("--method", "mfd", "--positive")
        self.assertGreaterEqual(min(result["w"].min(), result["v"].min()), 0)
        self.assertEqual(report["negative_w"], 0)

    def test_memory_limit(self):
        self.assertLess(self.rule("--memory-limit", "0.5GiB")[1]["memory"], 2 ** 29)
        self.assert_refused(["weights", "disk.csv", "--memory-limit", "20k"], "need.*limit")

    def test_ball_from_standard_input_without_a_header(self):
        done = self.mfquad("weights", "-", "--order", 4, input=as_text(ball(), separator=" "))
        volume = numbers_of(done.stdout)["w"].sum()
        self.assertAlmostEqual(volume, 4 * np.pi / 3, delta=1e-2)
        self.assertAlmostEqual(float(re.search(r"^volume +(\S+)", done.stderr, re.M)[1]), volume)

    def test_own_output_is_read_again(self):
        self.mfquad("weights", "disk.csv", "-o", "disk.csv")
        result, _ = self.rule()
        self.assertEqual(list(result)[4:], ["w_input", "v_input", "w", "v"])
        np.testing.assert_array_equal(result["w"], result["w_input"])

    def test_input_that_gives_no_rule(self):
        self.assert_refused(["weights", "absent.csv"], "absent.csv: cannot open.*No such file")
        self.write("bare.csv", as_text(self.nodes[:, :2]))
        self.assert_refused(["weights", "bare.csv"], "no row has a normal")
        self.write("few.csv", as_text(disk(4)))
        self.assert_refused(["weights", "few.csv", "--order", 8], "(?m)^error: few.csv: .*nodes")

    def test_messages_and_the_picture_name_the_rows(self):
        flipped = np.flatnonzero(self.boundary)[[5, 40]]
        self.nodes[flipped, 2:] *= -1
        self.write("disk.csv", "A title\n" + as_text(self.nodes, "x,y,nx,ny"))
        self.assert_refused(["weights", "disk.csv", "-o", "look.svg"],
                            rf"boundary node 5 \(row {flipped[0] + 3}\)")
        marks = re.findall(r"<title>row (\d+)", (self.folder / "look.suspects.svg").read_text())
        self.assertFalse((self.folder / "look.svg").exists())
        self.assertEqual(list(map(int, marks)), list(flipped + 3))

        self.nodes[flipped, 2:] *= -1
        self.write("disk.csv", as_text(np.r_[self.nodes, [[1.5, 0, 0, 0]]]))
        self.assert_refused(["weights", "disk.csv", "--open"],
                            rf"interior node 800 \(row {len(self.nodes) + 1}\)")

    def test_wrong_usage(self):
        for arguments, message in [
                ([], "INPUT is missing"),
                (["disk.csv", "more.csv"], "expected one INPUT"),
                (["disk.csv", "--ord", "5"], "has no option --ord"),
                (["disk.csv", "-order", "5"], "has no option -order"),
                (["disk.csv", "--report", "-"], "the same file"),
                (["disk.csv", "--order"], "--order needs a value"),
                (["disk.csv", "--order", "11"], "from 2 to 10"),
                (["disk.csv", "--order", "4.5"], "whole number"),
                (["disk.csv", "--method", "fem"], r"auto\|mfd\|bsp"),
                (["disk.csv", "--volume", "-1"], "a positive number"),
                (["disk.csv", "--volume", "nan"], "a positive number"),
                (["disk.csv", "--memory-limit", "2X"], "a size such as"),
                (["disk.csv", "--open=1"], "takes no value"),
                (["disk.csv", "--columns", "x,nx,ny,_"], "no columns x and y"),
                (["disk.csv", "--report", "./disk.csv"], "would replace the input"),
                (["disk.csv", "--report", "a", "-o", "a"], "the same file")]:
            with self.subTest(arguments):
                self.assert_refused(["weights", *arguments], message, status=2)
        self.assert_refused(["weigh"], 'no command "weigh"', status=2)
        self.assert_refused([], "Usage", status=2)
        self.assertIn("--boundary-measure A", self.mfquad("weights", "--help").stdout)
