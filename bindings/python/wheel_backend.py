"""Builds the Python package for pip (PEP 517): the modules, with the shared library beside them.

It needs only CMake and the standard library, so it works on machines without a package index.
"""
import base64
import hashlib
import os
import re
import runpy
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "bindings/python/mfquad"
LIBRARY_NAME = runpy.run_path(str(PACKAGE / "_platform.py"))["LIBRARY_NAME"]
SOURCES = ["CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "bindings", "cmake",
           "include", "src"]
VERSION = ".".join(
    re.findall(r"#define MFQ_VERSION_\w+ (\d+)", (ROOT / "include/mfquad/status.h").read_text()))
NAME = f"mfquad-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.1
Name: mfquad
Version: {VERSION}
Summary: High-order quadrature weights on scattered nodes
License: BSD-3-Clause
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
""".encode()

# The library is called through ctypes, so one wheel serves every Python on its platform.
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def shared_library() -> bytes:
    """The library that MFQUAD_LIBRARY names, or else a fresh build.

    That has no CLP, whose licence does not go with that of SuiteSparse's GPL parts.
    """
    if os.environ.get("MFQUAD_LIBRARY"):
        return Path(os.environ["MFQUAD_LIBRARY"]).read_bytes()
    with tempfile.TemporaryDirectory() as build:
        subprocess.run(["cmake", "-S", str(ROOT), "-B", build, "-DMFQ_BUILD_TESTS=OFF",
                        "-DMFQ_BUILD_EXAMPLES=OFF", "-DMFQ_BUILD_PROGRAM=OFF",
                        "-DMFQ_WITH_CLP=OFF"], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "mfquad",
                        "--parallel", os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL")
                        or str(os.cpu_count() or 1)], check=True)
        return Path(build, "src", LIBRARY_NAME).read_bytes()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    info = f"{NAME}.dist-info"
    files = {f"mfquad/{path.name}": path.read_bytes()
             for path in sorted(PACKAGE.iterdir()) if path.is_file()}
    files[f"mfquad/{LIBRARY_NAME}"] = shared_library()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: mfquad\nRoot-Is-Purelib: false\nTag: {TAG}\n").encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    path = Path(wheel_directory, f"{NAME}-{TAG}.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with tarfile.open(path, "w:gz") as archive, tempfile.NamedTemporaryFile(buffering=0) as info:
        info.write(METADATA)
        archive.add(info.name, f"{NAME}/PKG-INFO")
        for name in SOURCES:
            archive.add(ROOT / name, f"{NAME}/{name}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
    return path.name
