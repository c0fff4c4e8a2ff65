"""`mvdls check` on the 100 MB model as a whole process, beside grep and two other IFC readers."""

import json
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tests.bench.harness import Bench, Command, Usage, compare

PEERS = Path(__file__).with_name("peers")
PYTHON = "build/venv/bin/python"
WALL_VIEW = "xbim-UnitTestsIFC4_2.mvdxml"
REFERENCE_VIEW = "bsi-ReferenceView_V1-2.mvdxml"
COPIES = 36
MIB = 1 << 20


def check(bench: Bench, view: str, *more: str, copies: int = COPIES) -> Command:
    return [bench.binary, "check", bench.corpus / "views" / view, bench.large_model(copies), *more]


def output_of(command: Command) -> bytes:
    done = subprocess.run(command, capture_output=True, check=False)
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(f"{command} failed: {done.stderr.decode()}")
    return done.stdout


def one_after_another(commands: Sequence[Command], rounds: int) -> list[Usage]:
    """For runs of seconds. A virtual machine may hand idle memory back to its host in that time, so
    taking turns would measure how long it takes to get it again."""
    return [compare([command], rounds)[0] for command in commands]


def against_grep(bench: Bench) -> None:
    model = bench.large_model(COPIES)
    peer, walls, reference, as_json = compare(
        [
            ["grep", "-c", ";", model],
            check(bench, WALL_VIEW),
            check(bench, REFERENCE_VIEW),
            check(bench, REFERENCE_VIEW, "--format", "json"),
        ],
        11,
    )
    grep, size = ("grep", peer.wall_ms), ("the file", model.stat().st_size / MIB)
    bench.row("Checking the wall view", walls.wall_ms, "ms", grep, 3)
    bench.row("  CPU time", walls.cpu_ms, "ms", ("grep", peer.cpu_ms))
    bench.row("  peak memory", walls.peak_mib, "MiB", size, 1.6)
    bench.row("Checking the whole Reference View 1.2", reference.wall_ms, "ms", grep, 20)
    bench.row("  as JSON, with the reason for every finding", as_json.wall_ms, "ms", grep)


def against_readers(bench: Bench) -> None:
    model = bench.large_model(COPIES)
    readers: dict[str, Command] = {
        "web-ifc": ["node", PEERS / "web_ifc_walls.mjs", model],
        "IfcOpenShell": [PYTHON, PEERS / "ifcopenshell_walls.py", model],
    }
    if len({output_of(command) for command in readers.values()}) != 1:
        raise RuntimeError("the peers did not read the same walls and properties")
    ours, *theirs = one_after_another([check(bench, WALL_VIEW), *readers.values()], 5)
    size = ("the file", model.stat().st_size / MIB)
    for name, usage in zip(readers, theirs, strict=True):
        work = f"{name}, opening and reading the walls' properties"
        bench.row(work, usage.wall_ms, "ms", ("mvdls", ours.wall_ms))
        bench.row("  peak memory", usage.peak_mib, "MiB", size)
    faster = ("the faster peer", min(usage.wall_ms for usage in theirs))
    bench.row("Checking the wall view, beside them", ours.wall_ms, "ms", faster, 0.1)


def note_differences(ours: list[Any], theirs: list[Any]) -> None:
    """The module knows no Applicability, so only the instances that mvdls judged are compared."""
    compared = 0
    differing: dict[str, int] = {}
    for own, other in zip(ours, theirs, strict=True):
        if "error" in other:
            print(f"  it cannot run '{own['name']}': {other['error']}")
            continue
        holds = set(other["true"])
        compared += len(own["instances"])
        for instance in own["instances"]:
            if instance["outcome"] != (instance["id"] in holds):
                key = f"'{own['name']}' is {json.dumps(instance['outcome'])} here and not there"
                differing[key] = differing.get(key, 0) + 1
    print(f"  outcomes that differ: {sum(differing.values())} of {compared}")
    for difference, count in differing.items():
        print(f"    {difference}: {count}")


def against_mvd_module(bench: Bench) -> None:
    """Runs it once and on a ninth of the model, since it would take minutes."""
    copies = COPIES // 9
    view = bench.corpus / "views" / WALL_VIEW
    started = time.perf_counter()
    theirs = output_of([PYTHON, PEERS / "ifcopenshell_mvd.py", view, bench.large_model(copies)])
    wall_ms = (time.perf_counter() - started) * 1000
    listing_all = check(bench, WALL_VIEW, "--all", "--format", "json", copies=copies)
    [ours] = compare([listing_all], 5)
    bench.row(
        "IfcOpenShell's mvd module, the wall view on 11 MB", wall_ms, "ms", ("mvdls", ours.wall_ms)
    )
    [report] = json.loads(output_of(listing_all))["models"]
    note_differences(report["concepts"], json.loads(theirs))


def contributions(bench: Bench) -> None:
    settings = {
        "  without vector instructions": ["MVDLS_KERNEL=scalar"],
        "  on one thread": ["MVDLS_THREADS=1"],
        "  with neither": ["MVDLS_KERNEL=scalar", "MVDLS_THREADS=1"],
    }
    commands: list[Command] = [
        ["env", *variables, *check(bench, WALL_VIEW)] for variables in ([], *settings.values())
    ]
    usual, *others = compare(commands, 7)
    bench.row("Checking the wall view as usual", usual.wall_ms, "ms")
    for work, usage in zip(settings, others, strict=True):
        bench.row(work, usage.wall_ms, "ms", ("as usual", usual.wall_ms))


def ten_times_the_size(bench: Bench) -> None:
    small, large = one_after_another(
        [check(bench, WALL_VIEW, copies=copies) for copies in (COPIES, 10 * COPIES)], 7
    )
    bench.row("A model of ten times the size", large.wall_ms, "ms", ("100 MB", small.wall_ms), 11)
    bench.row("  its peak memory", large.peak_mib, "MiB", ("100 MB", small.peak_mib), 11)


def measure(bench: Bench) -> None:
    against_grep(bench)
    contributions(bench)
    ten_times_the_size(bench)
    against_readers(bench)
    against_mvd_module(bench)
