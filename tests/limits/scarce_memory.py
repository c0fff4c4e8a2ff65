"""Memory runs out at each stage of each command. Part of `make test-limits`."""

import io
import resource
import shutil
import zipfile

from tests.limits.markup import (
    NAME,
    attribute,
    concept,
    description,
    document,
    each,
    model,
    rule,
    template,
    uuid,
    wall,
)
from tests.server.samples import STRICT_XSD
from tests.support.lsp_client import MvdlsTest

KIB = 1024
STEPS = 40
RULES = NAME + attribute("tag") * 2000
TEMPLATES = template(0, RULES, description("<![CDATA[" + "<p>Some text</p>" * 10000 + "]]>"))
CONCEPTS = each(300, lambda i: concept(i, rule(f"Name[Value]=reg'(a|b)*{i}'") if i < 3 else rule()))
VIEW = document(TEMPLATES, CONCEPTS)
OLD_REPORT = "the last report"


def zipped(text: str) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.ifc", text)
    return packed.getvalue()


class ScarceMemory(MvdlsTest):
    def attempt(self, command: list[str], kib: int) -> tuple[int, str, dict[str, bytes]]:
        """The status, the log and the files after a run with this much memory."""
        shutil.rmtree(self.folder)
        self.write("a.mvdxml", VIEW)
        self.write("a.ifczip", self.model)
        self.write("a.xsd", STRICT_XSD)
        self.write("report", OLD_REPORT)
        size = (kib * KIB, kib * KIB)
        done = self.mvdls(
            *command, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, size)
        )
        files = {
            str(path.relative_to(self.folder)): path.read_bytes()
            for path in self.folder.rglob("*")
            if path.is_file()
        }
        return done.returncode, done.stderr, files

    def sweep(self, line: str, is_dated: bool = False) -> None:
        """Each run ends as with plenty of memory, or names the cause and leaves each file whole."""
        command = line.split()
        self.model = zipped(model(each(3000, lambda i: wall(i + 1))))
        _, _, before = self.attempt(["--version"], KIB * KIB)
        status, _, after = self.attempt(command, KIB * KIB)
        self.assertIn(status, (0, 1))
        least = next(k for k in range(256, 9999, 64) if self.attempt(["--version"], k)[0] == 0)
        enough = least + 256
        while self.attempt(command, enough)[0] == 2:
            enough += enough // 2
        refusals = 0
        for kib in range(least, enough, (enough - least) // STEPS):
            found, log, files = self.attempt(command, kib)
            if found != 2:
                self.assertEqual(found, status, f"with {kib} KiB: {log}")
                self.assertTrue(is_dated or files == after, f"other results with {kib} KiB")
                continue
            refusals += 1
            self.assertIn("memory", log)
            self.assertLessEqual(before.keys(), files.keys())
            for name, content in files.items():
                is_whole = content in (before.get(name), after.get(name))
                self.assertTrue(is_whole, f"{name} with {kib} KiB: {log}")
        self.assertGreater(refusals, 0)

    def test_lint(self) -> None:
        self.sweep("lint a.mvdxml --format sarif -o report")

    def test_lint_with_an_xsd(self) -> None:
        self.sweep("lint a.mvdxml --xsd a.xsd -o report")

    def test_fix(self) -> None:
        self.sweep("lint a.mvdxml --fix")

    def test_format(self) -> None:
        self.sweep("format a.mvdxml")

    def test_check(self) -> None:
        self.sweep("check a.mvdxml a.ifczip --format junit -o report")

    def test_check_into_bcf(self) -> None:
        self.sweep("check a.mvdxml a.ifczip --concept C0 --format bcf -o report", is_dated=True)

    def test_diagram(self) -> None:
        self.sweep(f"diagram a.mvdxml --template {uuid(0)} --model a.ifczip -o report")

    def test_docs(self) -> None:
        self.sweep("docs a.mvdxml -o site")
