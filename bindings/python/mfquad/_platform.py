"""What differs between operating systems. The build of the package reads it too."""
import sys

LIBRARY_NAME = {"darwin": "libmfquad.0.dylib", "win32": "libmfquad.dll"}.get(
    sys.platform, "libmfquad.so.0")
