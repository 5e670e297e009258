"""The library inside a host with its own OpenMP settings, limits and processes."""
import os
import resource
import signal
import subprocess
import sys

import numpy as np

from cli.support import PROGRAM, ProgramTest, numbers_of

TORUS_VOLUME = 2 * np.pi**2 * 0.32**2
PATIENCE = 120  # seconds, after which a call of one second counts as hung
FORKING = """
import multiprocessing, mfquad
nodes = mfquad.nodes("ellipse", 0.02)
def area(method):
    return mfquad.weights(*nodes, method=method, threads=2).w.sum()
methods = ["cells", "mfd", "bsp"]
own = list(map(area, methods))
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(*own, *pool.map(area, methods))
"""
# OpenBLAS frees the buffers of its threads when their number falls, even while they are in use. To
# hit that moment takes luck, so this looks at the number while a second call tries to start.
RACING = """
import ctypes, os, threading, mfquad
blas_threads = getattr(ctypes.CDLL(os.environ["MFQUAD_LIBRARY"]), "openblas_get_num_threads", int)
nodes, options, seen = mfquad.nodes("ellipse", 0.022), {"method": "bsp", "solver": "qr"}, []
other = threading.Thread(target=lambda: mfquad.weights(*nodes, threads=2, **options))
def watch(phase, fraction):
    if phase == "check" and not seen:
        seen.append(blas_threads())
        other.start()
        other.join(timeout=1)
        seen.append(blas_threads())
w, _ = mfquad.weights(*nodes, threads=4, progress=watch, **options)
other.join()
print(*seen, w.sum())
"""


class Host(ProgramTest):
    def in_host(self, *command, mebibytes=None, **settings):
        def limit():
            if mebibytes:
                resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20,) * 2)
        with subprocess.Popen(list(map(str, command)), cwd=self.folder, text=True, preexec_fn=limit,
                              env={**os.environ, **settings}, start_new_session=True,
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as host:
            try:
                return *host.communicate(timeout=PATIENCE), host.returncode
            except subprocess.TimeoutExpired:
                os.killpg(host.pid, signal.SIGKILL)
                self.fail(f"{command} hangs")

    def torus(self, *options, **host):
        if not (self.folder / "torus.csv").exists():
            self.mfquad("nodes", "torus", "--spacing", 0.07, "-o", "torus.csv")
        out, errors, status = self.in_host(PROGRAM, "weights", "torus.csv", *options, **host)
        if status == 0:
            self.assertAlmostEqual(numbers_of(out)["w"].sum(), TORUS_VOLUME, delta=1e-4)
        return status, errors

    def test_fewer_threads_than_were_asked_for(self):
        for method in "cells", "bsp":
            status, errors = self.torus("--method", method, OMP_DYNAMIC="true",
                                        OMP_NUM_THREADS="8", OMP_WAIT_POLICY="passive")
            self.assertEqual(status, 0, errors)

    def test_a_limit_on_the_address_space(self):
        """OpenBLAS maps a buffer for each of OpenMP's threads as it is loaded."""
        outcomes = [self.torus("--threads", 2, "--method", method, mebibytes=mebibytes,
                               OMP_NUM_THREADS="1")
                    for mebibytes, method in [(250, "cells"), (420, "mfd"), (490, "cells")]]
        self.assertEqual([status for status, _ in outcomes], [1, 1, 0], outcomes)
        self.assertIn("ulimit -v", outcomes[0][1])
        self.assertRegex(outcomes[1][1], "MiB|memory")

    def test_more_nodes_than_fit_are_refused_beforehand(self):
        _, errors, status = self.in_host(PROGRAM, "nodes", "torus", "--spacing", 0.004,
                                         mebibytes=1000, OMP_NUM_THREADS="1")
        self.assertEqual(status, 1)
        self.assertIn("MiB that are free hold", errors)

    def test_children_of_a_process_that_has_called(self):
        out, errors, _ = self.in_host(sys.executable, "-B", "-c", FORKING)
        np.testing.assert_allclose(list(map(float, out.split())), [0.75 * np.pi] * 6, atol=1e-5,
                                   err_msg=errors)

    def test_calls_at_once_with_different_threads(self):
        out, errors, _ = self.in_host(sys.executable, "-B", "-c", RACING, OMP_WAIT_POLICY="passive")
        before, after, area = map(float, out.split())
        self.assertEqual(before, after, errors)
        self.assertAlmostEqual(area, 0.75 * np.pi, delta=1e-6)
