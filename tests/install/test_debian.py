"""The Debian packages, under a scratch root, so that the system stays untouched."""
import os

import numpy as np

from cli.support import BUILD, as_text, disk, numbers_of
from docs.pages import install_sample
from install.support import InstallTest


class Debian(InstallTest):
    def install(self, packages):
        """apt checks that the build's own packages meet the dependencies; then the files are
        unpacked beside the system."""
        plan = self.run_command("apt-get", "install", "--simulate", *packages).stdout
        self.assertNotRegex(plan, r"(?m)^(Inst|Remv) (?!(lib)?mfquad)")
        for package in packages:
            self.run_command("dpkg-deb", "--extract", package, "root")
        return self.folder / "root/usr"

    def test_the_packages_install_and_work(self):
        self.run_command("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        packages = {path.name.split("_")[0]: path for path in self.folder.glob("*.deb")}
        self.assertCountEqual(packages, ["libmfquad0", "libmfquad-dev", "mfquad"])
        for name in "libmfquad0", "mfquad":
            depends = self.run_command("dpkg-deb", "--field", packages[name], "Depends").stdout
            for needed in "libspqr", "libcholmod", "libopenblas0-openmp", "libgomp", "libstdc++":
                self.assertIn(needed, depends)
            self.assertNotIn("coinor", depends)

        usr = self.install(packages.values())
        done = self.run_command(usr / "bin/mfquad", "weights", "-", input=as_text(disk()))
        self.assertAlmostEqual(numbers_of(done.stdout)["w"].sum(), np.pi, delta=1e-3)
        self.build_with_cmake(install_sample("find_package"), f"-DCMAKE_PREFIX_PATH={usr}")
        self.build_with_pkg_config(next(usr.rglob("libmfquad.so")).parent)

        self.assert_bits_of_this_build(next(usr.rglob("libmfquad.so")).parent)

        page = self.run_command("man", "--warnings", "-M", usr / "share/man", "mfquad",
                                env={**os.environ, "LC_ALL": "C.UTF-8"})
        self.assertRegex(page.stdout, r"--boundary-measure A\s+the boundary.s length")
        self.assertEqual(page.stderr, "")
