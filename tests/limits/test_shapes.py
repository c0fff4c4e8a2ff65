"""Every command and request on each of the odd views.

`make test` runs them small, under the sanitizers. `make test-limits` sets MVDLS_SCALE so high that
work which grows with the square of the input would pass the cap on processor time.
"""

import os
import resource

from tests.limits import tour
from tests.limits.markup import CURSOR, model, wall
from tests.limits.shapes import SHAPES
from tests.server.samples import capped
from tests.support.lsp_client import Client, MvdlsTest

SCALE = int(os.environ.get("MVDLS_SCALE", "300"))
MEMORY_MIB = 1000
CPU_SECONDS = 15 if "MVDLS_SCALE" in os.environ else 100
# An eighth of what Linux gives, and what Windows does. Worker threads get the same.
STACK_BYTES = 1 << 20


def limits():
    popen = capped(MEMORY_MIB, CPU_SECONDS)
    cap = popen["preexec_fn"]

    def cap_the_stack_too():
        cap()
        resource.setrlimit(resource.RLIMIT_STACK, (STACK_BYTES, STACK_BYTES))

    return {**popen, "preexec_fn": cap_the_stack_too}


class Shapes(MvdlsTest):
    def take_tour(self, marked):
        text = marked.replace(CURSOR, "")
        path = self.write(tour.VIEW, text)
        self.write(tour.MODEL, model(wall(1) + wall(2, "b")))
        popen = limits()

        client = Client(**popen)
        self.addCleanup(client.kill)
        client.initialize(options={"models": [str(self.folder / tour.MODEL)]})
        uri = client.open(path)
        before = client.diagnostics(uri)
        self.assertIn("didChange", list(tour.ask_everything(client, uri, marked)))
        self.assertEqual(client.diagnostics(uri), before)
        self.assertEqual(client.stop(), 0)

        for command in tour.COMMANDS:
            result = self.mvdls(*command, **popen)
            self.assertIn(result.returncode, (0, 1, 2), f"{command}: {result.stderr[-2000:]}")
            self.assertNotRegex(result.stderr, "out of memory|Sanitizer|runtime error")
            if result.returncode == 2:
                self.assertIn(tour.VIEW, result.stderr)


for name, make in SHAPES.items():
    setattr(Shapes, f"test_{name}", lambda self, make=make: self.take_tour(make(SCALE)))
