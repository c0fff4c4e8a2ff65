"""Linting and typing in the Design Transfer View, beside xmllint, which only parses it."""

import re
import statistics
import time
from dataclasses import dataclass
from pathlib import Path

from tests.bench.harness import Bench, compare
from tests.support.lsp_client import Client, Json, position_at

KEYSTROKES = 200
UUID_START = re.compile(r"\b(?!0{8}-0000-0000-0000-0{12})[0-9a-f]{8}(?=-[0-9a-f]{4}-)")


@dataclass(frozen=True)
class Session:
    first_diagnostics_ms: float
    keystroke_ms: float
    decoded_ms: float
    diagnostics: int
    completion_ms: float
    peak_mib: float


def renumbered(text: str, copy: int) -> str:
    return UUID_START.sub(lambda start: f"{int(start[0], 16) ^ copy * 0x1357_9BDF:08x}", text)


def enlarged(text: str, copies: int) -> str:
    """Repeats the templates and the views, each copy with uuids of its own."""
    for tag in ("Templates", "Views"):
        start = text.index(f"<{tag}>") + len(tag) + 2
        end = text.rindex(f"</{tag}>")
        more = (renumbered(text[start:end], copy) for copy in range(1, copies))
        text = text[:end] + "".join(more) + text[end:]
    return text


def await_diagnostics(client: Client, uri: str) -> Json:
    message = client.wait_for(
        lambda m: (
            m.get("method") == "textDocument/publishDiagnostics"
            and m["params"].get("version") == client.versions[uri]
        )
    )
    return message["params"]["diagnostics"]


def press_key(client: Client, uri: str, at: Json, number: int) -> None:
    """Types a letter, or for an odd number deletes it again."""
    end = {"line": at["line"], "character": at["character"] + number % 2}
    client.change(uri, {"range": {"start": at, "end": end}, "text": "" if number % 2 else "x"})


def type_in(view: Path) -> Session:
    client = Client()
    client.initialize(view.parent)
    started = time.perf_counter()
    uri = client.open(view)
    await_diagnostics(client, uri)
    first = time.perf_counter() - started
    client.settle()

    text = client.texts[uri]
    middle = text.index("</Templates>") // 2
    at = position_at(text, text.index('AttributeName="Name"', middle) + len('AttributeName="Na'))
    keystrokes, decoded, completions = [], [], []
    for number in range(KEYSTROKES):
        started = time.perf_counter()
        press_key(client, uri, at, number)
        diagnostics = await_diagnostics(client, uri)
        keystrokes.append(client.arrived_at - started)
        decoded.append(time.perf_counter() - started)
        client.received.clear()
        is_flagged = any("'Naxme'" in diagnostic["message"] for diagnostic in diagnostics)
        assert is_flagged == (number % 2 == 0)
    for number in range(KEYSTROKES):
        started = time.perf_counter()
        press_key(client, uri, at, number)
        params = {"textDocument": {"uri": uri}, "position": at}
        assert client.request("textDocument/completion", params)
        completions.append(time.perf_counter() - started)
        client.received.clear()
    client.settle()
    peak = client.memory_mib("VmHWM")
    client.stop()
    keystroke, decoding, completion = (
        statistics.median(times) * 1000 for times in (keystrokes, decoded, completions)
    )
    return Session(first * 1000, keystroke, decoding, len(diagnostics), completion, peak)


def alone_in_a_folder(bench: Bench, name: str, text: str) -> Path:
    path = bench.folder / name / "view.mvdxml"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(text.encode())
    return path


def measure(bench: Bench) -> None:
    view = bench.corpus / "views/ifcdoc-DesignTransferView_V1-1.mvdxml"
    lint, peer = compare([[bench.binary, "lint", view], ["xmllint", "--noout", view]], 30)
    xmllint = ("xmllint", peer.wall_ms)
    bench.row("mvdls lint of the 1.8 MB view", lint.wall_ms, "ms", xmllint, 1.0)
    bench.row("  its processor time", lint.cpu_ms, "ms", ("xmllint", peer.cpu_ms))

    text = view.read_bytes().decode("utf-8-sig")
    usual = type_in(alone_in_a_folder(bench, "view", text))
    large = type_in(alone_in_a_folder(bench, "view-10", enlarged(text, 10)))
    bench.row("Opening it, to the first diagnostics", usual.first_diagnostics_ms, "ms", xmllint)
    bench.row(
        f"Keystroke, until its {usual.diagnostics} diagnostics have arrived",
        usual.keystroke_ms,
        "ms",
        xmllint,
        0.1,
    )
    bench.row(
        f"  at ten times the size, with {large.diagnostics} diagnostics",
        large.keystroke_ms,
        "ms",
        ("that", usual.keystroke_ms),
        3,
    )
    bench.row("Keystroke, until Python has decoded them too", usual.decoded_ms, "ms", xmllint)
    bench.row("  at ten times the size", large.decoded_ms, "ms", ("that", usual.decoded_ms))
    bench.row("Keystroke and completion", usual.completion_ms, "ms", xmllint, 0.1)
    bench.row("Peak memory of the server with the view open", usual.peak_mib, "MiB", at_most=30)
    crowded = type_in(view)
    bench.row("  with every view of the corpus in its workspace", crowded.peak_mib, "MiB")
