"""Editing with the 100 MB model loaded, beside grep, which only reads it."""

import statistics
import time

from tests.bench.harness import Bench, compare
from tests.bench.view import await_diagnostics, press_key
from tests.support.lsp_client import Client, position_at

EDITS = 40


def open_with_model(bench: Bench, name: str) -> tuple[Client, str, float]:
    client = Client()
    client.initialize(options={"models": [str(bench.large_model())]})
    text = (bench.corpus / "views" / name).read_bytes().decode("utf-8-sig")
    started = time.perf_counter()
    uri = client.open("untitled:view", text)
    client.settle()
    return client, uri, (time.perf_counter() - started) * 1000


def edit_one_concept(client: Client, uri: str) -> float:
    """Each edit asks for a property set that none before it has, so no result can be reused."""
    times = []
    name = "TFM11_Type"
    for number in range(EDITS):
        old, name = name, f"TFM11_Type{number}"
        started = time.perf_counter()
        client.replace(uri, f"Set[Value]='{old}'", f"Set[Value]='{name}'")
        while not any(
            diagnostic["code"] == "check-failed" and name in diagnostic["message"]
            for diagnostic in await_diagnostics(client, uri)
        ):
            pass
        times.append(time.perf_counter() - started)
    return statistics.median(times) * 1000


def type_in_a_template(client: Client, uri: str) -> float:
    text = client.texts[uri]
    at = position_at(text, text.index('AttributeName="Name"') + len('AttributeName="Na'))
    times = []
    for number in range(EDITS):
        started = time.perf_counter()
        press_key(client, uri, at, number)
        await_diagnostics(client, uri)
        times.append(time.perf_counter() - started)
    return statistics.median(times) * 1000


def measure(bench: Bench) -> None:
    [peer] = compare([["grep", "-c", ";", bench.large_model()]], 10)
    grep = ("grep", peer.wall_ms)
    client, uri, opening = open_with_model(bench, "xbim-UnitTestsIFC4_2.mvdxml")
    bench.row("Opening a view and the model, to all results", opening, "ms", grep)
    bench.row("Editing one concept, to new results", edit_one_concept(client, uri), "ms", grep, 0.5)
    client.stop()

    client, uri, opening = open_with_model(bench, "ifcdoc-DesignTransferView_V1-1.mvdxml")
    bench.row("Opening the 1.8 MB view and the model, to all results", opening, "ms", grep)
    bench.row("  keystroke to diagnostics", type_in_a_template(client, uri), "ms")
    client.stop()
