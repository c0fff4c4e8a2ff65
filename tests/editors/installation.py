"""`make test-install`: what is installed from a fresh clone works after the clone is gone.

The clone has the last commit, not the changes in the working tree.
"""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote, urlparse

from tests.editors.terminal_editor import TOP, TerminalEditor
from tests.support.lsp_client import Client

ORDINARY_ENVIRONMENT = {
    name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))
}


def run(*command: str | Path, status: int = 0) -> str:
    process = subprocess.run(
        command, env=ORDINARY_ENVIRONMENT, capture_output=True, text=True, check=False
    )
    if process.returncode != status:
        raise AssertionError(f"{command}: {process.returncode}\n{process.stdout}{process.stderr}")
    return process.stdout


def files_in(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class Installation(unittest.TestCase):
    work: Path
    package: Path
    staged: set[str]

    @classmethod
    def setUpClass(cls) -> None:
        cls.work = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        clone = cls.work / "clone"
        run("git", "clone", "--quiet", TOP, clone)
        run("make", "-C", clone, "install", f"PREFIX={cls.work / 'my prefix'}")

        stage = cls.work / "stage"
        run("make", "-C", clone, "install", f"DESTDIR={stage}")
        cls.staged = files_in(stage)
        (stage / "usr/local/bin/other").touch()
        run("make", "-C", clone, "uninstall", f"DESTDIR={stage}")

        run("make", "-C", clone, "deb")
        (package,) = clone.glob("build/*.deb")
        cls.package = package.rename(cls.work / package.name)
        run("dpkg-deb", "--extract", cls.package, cls.work / "deb")
        shutil.rmtree(clone)

    def assert_lints_and_checks(self, program: Path, view: Path) -> None:
        report = json.loads(run(program, "lint", view, "--format", "json", status=1))
        self.assertEqual([found["code"] for found in report["diagnostics"]], ["unknown-attribute"])
        model = view.with_name("cabin.ifc")
        report = json.loads(run(program, "check", view, model, "--format", "json", status=1))
        concepts = {concept["name"]: concept for concept in report["models"][0]["concepts"]}
        failing = concepts["Doors are wide enough"]["instances"]
        self.assertEqual([instance["name"] for instance in failing], ["Store door"])

    def assert_serves(self, program: Path, view: Path) -> None:
        client = Client([str(program), "serve"])
        self.addCleanup(client.kill)
        links = {"textDocument": {"publishDiagnostics": {"codeDescriptionSupport": True}}}
        client.initialize(view.parent, links)
        found = {each["code"]: each for each in client.diagnostics(client.open(view))}
        self.assertIn("check-failed", found)
        manual = urlparse(found["unknown-attribute"]["codeDescription"]["href"])
        self.assertIn("unknown-attribute", Path(unquote(manual.path)).read_text(encoding="utf-8"))
        self.assertEqual(client.stop(), 0)

    def assert_editors_work(self, prefix: Path, view: Path) -> None:
        """The program is not on PATH: the plugin finds the one that it was installed with."""
        for program, packages in (("vim", "share/vim/vimfiles"), ("nvim", "share/nvim/site")):
            home = Path(self.enterContext(tempfile.TemporaryDirectory()))
            setting = f"let &packpath .= ',{prefix / packages}'"
            editor = TerminalEditor([program, "--cmd", setting, view.name], home, view.parent, home)
            self.addCleanup(editor.close)
            editor.wait_for("Diagnostics()", lambda found: "unknown-attribute" in str(found))

    def assert_works(self, prefix: Path) -> None:
        view = prefix / "share/doc/mvdls/examples/handover.mvdxml"
        self.assert_lints_and_checks(prefix / "bin/mvdls", view)
        self.assert_serves(prefix / "bin/mvdls", view)
        self.assert_editors_work(prefix, view)

    def test_the_installation_in_a_prefix_works(self) -> None:
        self.assert_works(self.work / "my prefix")

    def test_the_contents_of_the_package_work(self) -> None:
        self.assert_works(self.work / "deb/usr")

    def test_the_package_depends_on_its_libraries(self) -> None:
        self.assertRegex(run("dpkg-deb", "--field", self.package, "Depends"), r"libc6.*libuv1")

    def test_destdir_gets_every_part(self) -> None:
        expected = {
            "usr/local/bin/mvdls",
            "usr/local/share/man/man1/mvdls.1",
            "usr/local/share/bash-completion/completions/mvdls",
            "usr/local/share/vim/vimfiles/pack/mvdls/start/mvdls/doc/tags",
        }
        self.assertEqual(expected - self.staged, set())

    def test_uninstall_removes_all_of_it_and_nothing_else(self) -> None:
        self.assertEqual(files_in(self.work / "stage"), {"usr/local/bin/other"})
        self.assertEqual(list((self.work / "stage").rglob("*mvdls*")), [])
