"""A model of exactly the size limit, which takes 8 GiB of memory: `make test-largest-model`."""

import json
import subprocess

from tests.support import doors
from tests.support.lsp_client import BINARY, MvdlsTest

GIB = 1 << 30


class LargestModelTest(MvdlsTest):
    def test_instances_are_found_on_both_sides_of_4_gib(self) -> None:
        names = ["first", "middle", "last"]
        lines = doors.model([(name, 700) for name in names]).encode().splitlines(keepends=True)
        head, middle, tail = b"".join(lines[:5]), lines[5], b"".join(lines[6:])
        close = b"',$,$);\n"
        # Two materials with names of zero bytes, which take no room on the disk.
        with (self.folder / "a.ifc").open("wb") as model:
            model.write(head + b"#8=IFCMATERIAL('")
            model.seek(4 * GIB - 30)
            model.write(close + middle + b"#9=IFCMATERIAL('")
            model.seek(8 * GIB - len(close + tail))
            model.write(close + tail)
        self.write("a.mvdxml", doors.view(doors.concept("Wide", doors.WIDE)))

        # With no time limit: a virtual machine can take minutes to provide this much memory.
        command = [BINARY, "check", "a.mvdxml", "a.ifc", "--format", "json"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, check=False)
        self.assertEqual(done.returncode, 1, done.stderr)
        found = json.loads(done.stdout)["models"][0]["concepts"][0]["instances"]
        self.assertEqual(
            [(one["name"], one["line"]) for one in found],
            [("first", 5), ("middle", 7), ("last", 9)],
        )
