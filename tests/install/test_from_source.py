"""The ways in that begin with a git URL or a wheel. pip builds the library without
optimisation here, which halves the time."""
import os
import shutil
import sys

from cli.support import SOURCE
from docs.pages import install_sample
from install.support import InstallTest

ENVIRONMENT = {**{key: value for key, value in os.environ.items()
                  if key not in ("PYTHONPATH", "MFQUAD_LIBRARY")}, "CMAKE_BUILD_TYPE": "None"}


class FromSource(InstallTest):
    def git_url(self):
        """A repository with the checkout's present files, committed or not."""
        copy = self.folder / "upstream"
        shutil.copytree(SOURCE, copy, ignore=lambda folder, names: [
            name for name in names if name == ".git" or name.startswith("build")
            or os.path.exists(os.path.join(folder, name, "CMakeCache.txt"))])
        for command in (["init", "--initial-branch", "main"], ["add", "--all"],
                        ["commit", "--message", "Copy the checkout"]):
            self.run_command("git", "-c", "user.name=test", "-c", "user.email=test@example.org",
                             "-c", "commit.gpgsign=false", *command, cwd=copy)
        return copy.as_uri()

    def pip(self, *arguments, env=ENVIRONMENT):
        self.run_command(sys.executable, "-m", "pip", *arguments, "--no-index", "--no-deps",
                         env=env)

    def install_and_run(self, requirement):
        self.pip("install", "--target", "site", requirement)
        shutil.rmtree(self.folder / "upstream", ignore_errors=True)
        self.assertTrue((self.folder / "site/mfquad/libmfquad.so.0").is_file())
        self.assert_example_ran(self.run_command(
            sys.executable, SOURCE / "examples/surface_integral.py",
            env={**ENVIRONMENT, "PYTHONPATH": self.folder / "site"}))

    def test_fetch_content(self):
        self.build_with_cmake(install_sample("FetchContent"), f"-DMFQUAD_URL={self.git_url()}")
        library = next((self.folder / "build").rglob("libmfquad.so")).parent
        self.assertIn("-O3", (library / "CMakeFiles/mfquad_objects.dir/flags.make").read_text())
        self.assert_bits_of_this_build(library)

    def test_pip_from_a_git_url(self):
        self.install_and_run("git+" + self.git_url())

    def test_pip_from_a_wheel_made_of_the_source_archive(self):
        self.run_command(sys.executable, "-B", "-c",
                         "import wheel_backend; wheel_backend.build_sdist('.')")
        self.pip("wheel", next(self.folder.glob("*.tar.gz")),
                 env={**ENVIRONMENT, "MFQUAD_LIBRARY": os.environ["MFQUAD_LIBRARY"]})
        self.install_and_run(next(self.folder.glob("*.whl")))
