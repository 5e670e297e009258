"""Runs a page's samples as a reader would: in order, in a checkout that has only been built.

Its shell samples share a shell, and its Python samples a namespace. A C sample without main() runs
in the frame below, on nodes in the unit disk.
"""
import os
import re
import shlex
import subprocess
import sys

from cli.support import BUILD, SOURCE, as_text, disk

RUN = ("sh", "python", "c", "cpp", "fortran")
PARTING = "-- the next sample --"
FILE_SCOPE = re.compile(r"^#include .*?$|^\w[\w *]+\([^;{}]*\)\s*\{.*?^\}$", re.S | re.M)
FRAME = """
#include <mfquad/mfquad.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
%(outer)s
int main(void)
{
    int dim = 2;
    int64_t ny = %(ny)d, nz = %(nz)d;
    double y[] = {%(y)s}, *z = y, normals[] = {%(normals)s}, w[%(ny)d] = {0}, v[%(nz)d] = {0};
    mfq_options options = MFQ_OPTIONS_INIT;
    mfq_report report = MFQ_REPORT_INIT;
    mfq_nodes *nodes;
    mfq_nodes_create(dim, ny, y, nz, z, normals, &nodes);
    {
%(inner)s
    }
    return *mfq_last_error() && fputs(mfq_last_error(), stderr) >= 0;
}
"""


class SampleFailed(AssertionError):
    pass


def framed(code):
    rows = disk(600)
    normals = rows[rows[:, 2:].any(axis=1), 2:]
    keywords = re.compile(r"(if|for|while|switch|else)\b")
    outer = [part for part in FILE_SCOPE.findall(code) if not keywords.match(part)]
    for part in outer:
        code = code.replace(part, "")
    return FRAME % {"outer": "\n".join(outer), "inner": code, "ny": len(rows), "nz": len(normals),
                    "y": as_text([rows[:, :2].ravel().tolist()]),
                    "normals": as_text([normals.ravel().tolist()])}


def lay_out_checkout(folder):
    """Links to the sources and the build, such that samples write to neither."""
    (folder / "build").mkdir(parents=True)
    for name in "bindings", "docs", "examples", "include", "tests":
        (folder / name).symlink_to(SOURCE / name)
    for name in "mfquad", "examples", "src", "tests":
        (folder / "build" / name).symlink_to(BUILD / name)


def execute(folder, *command):
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": "1",
                   "PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"],
                   "PYTHONPATH": SOURCE / "bindings/python",
                   "MFQUAD_LIBRARY": BUILD / "src/libmfquad.so"}
    done = subprocess.run(command, cwd=folder, env=environment, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        raise SampleFailed(f"exit status {done.returncode}:\n{done.stdout[-2000:]}")
    return done.stdout


def compile_and_run(folder, sample):
    name, compiler = {
        "c": ("sample.c", "cc -std=gnu11"),
        "cpp": ("sample.cpp", "c++ -std=c++17"),
        "fortran": ("sample.f90", "gfortran bindings/fortran/mfquad.f90"),
    }[sample.language]
    whole = sample.language == "fortran" or "main(" in sample.code
    (folder / name).write_text(sample.code if whole else framed(sample.code))
    execute(folder, *shlex.split(compiler), name, "-Werror", "-Iinclude", "-Lbuild/src",
            "-Wl,-rpath,build/src", "-lmfquad", "-lm")
    return execute(folder, "./a.out")


def run_samples(samples, folder):
    """What each sample prints that is to be run here."""
    lay_out_checkout(folder)
    samples = [sample for sample in samples if sample.language in RUN and not sample.note]
    printed = {}
    for language, parting, command in (
            ("sh", f"echo '{PARTING}'\n", ["bash", "-e", "-o", "pipefail", "-c"]),
            ("python", f"print('{PARTING}')\n", [sys.executable, "-u", "-c"])):
        if chosen := [sample for sample in samples if sample.language == language]:
            text = execute(folder, *command, parting.join(sample.code for sample in chosen))
            printed.update(zip(chosen, text.split(PARTING + "\n")))
    return {sample: printed[sample] if sample in printed else compile_and_run(folder, sample)
            for sample in samples}
