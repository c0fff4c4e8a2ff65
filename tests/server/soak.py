"""50,000 edits and 100 model reloads in one session; fails if the server's memory keeps growing."""

import random
import sys
import tempfile
from pathlib import Path

from tests.server.samples import concept, model, view
from tests.support.lsp_client import Client

RELOADS = 100
EDITS_PER_RELOAD = 500
WALLS = 20000
# The allocator's high-water mark settles during the first reloads.
WARM_RELOADS = 20
ALLOWED_GROWTH = 1.1


def edit(client: Client, uri: str, chance: random.Random, serial: int) -> None:
    """Two edits: one that has never been seen, and its undoing."""
    old, new = chance.choice(
        [
            ("'F7'", f"'F7-{serial}'"),
            ('AttributeName="Tag"', f'AttributeName="Tag{serial}"'),
            ('name="C3"', f'name="C3 {serial}'),
            ('000000000009" name', f'{serial + 1000:012}" name'),
            ("<Concepts>", f"<Concepts><Conc{serial}"),
        ]
    )
    for before, after in [(old, new), (new, old)]:
        client.replace(uri, before, after)
        client.request("textDocument/completion", client.at(uri, after))
        client.request("textDocument/codeLens", {"textDocument": {"uri": uri}})


def soak(folder: Path) -> list[float]:
    chance = random.Random(1)
    walls = folder / "walls.ifc"
    walls.write_text(model("F0"))
    client = Client()
    client.initialize(folder, options={"models": [str(walls)], "statusNotifications": True})
    text = view(concepts="".join(concept(n, f"C{n}", f"Tag[Value]!='F{n}'") for n in range(10)))
    uri = client.open(folder / "view.mvdxml", text)
    memory = []
    for reload in range(1, RELOADS + 1):
        walls.write_text(model(*["F0"] * reload, *["none"] * (WALLS - reload)))
        for pair in range(EDITS_PER_RELOAD // 2):
            edit(client, uri, chance, reload * EDITS_PER_RELOAD + pair)
        [found] = client.diagnostics(uri)
        assert found["message"].startswith(f"{reload} of {WALLS} fail"), found
        client.received.clear()
        memory.append(client.memory_mib())
        if reload % 10 == 0:
            edits = reload * EDITS_PER_RELOAD
            print(f"{edits:>6} edits, {reload:>3} reloads: {memory[-1]:.1f} MiB", flush=True)
    assert client.stop() == 0
    return memory


def main() -> int:
    with tempfile.TemporaryDirectory(prefix="mvdls-soak-") as folder:
        memory = soak(Path(folder).resolve())[WARM_RELOADS:]
    early, late = memory[: len(memory) // 2], memory[len(memory) // 2 :]
    # A sample may include the pages of a model that was just freed. A leak raises the floor.
    is_flat = min(late) <= min(early) * ALLOWED_GROWTH
    ranges = (f"{min(half):.1f} to {max(half):.1f} MiB" for half in (early, late))
    print(f"Memory {'is flat' if is_flat else 'GROWS'}: {', then '.join(ranges)}")
    return 0 if is_flat else 1


if __name__ == "__main__":
    sys.exit(main())
