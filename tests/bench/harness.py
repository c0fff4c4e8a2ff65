"""What the benchmarks share: timing, the large model, and the table of results.

A benchmark is a module in this folder with a function `measure(bench: Bench) -> None`.
"""

from __future__ import annotations

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tests.support.lsp_client import BINARY

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Usage:
    """Of one process, or the medians over several."""

    wall_ms: float
    cpu_ms: float
    peak_mib: float  # Never below that of this script, which the process starts as a copy of.


def run_once(command: Command, environment: dict[str, str] | None = None) -> Usage:
    """Status 0 and 1 count as a run, since a checker exits with 1 when it finds something."""
    started = time.perf_counter()
    # Into a pipe, because grep stops at the first match when it writes to /dev/null.
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, env={**os.environ, **(environment or {})}
    ) as process:
        assert process.stdout is not None
        while process.stdout.read(1 << 20):
            pass
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise subprocess.CalledProcessError(process.returncode, command)
    return Usage(wall * 1000, (usage.ru_utime + usage.ru_stime) * 1000, usage.ru_maxrss / 1024)


def compare(commands: Sequence[Command], rounds: int) -> list[Usage]:
    """The medians of each command. They take turns, so a busy machine slows all of them alike."""
    runs = [[run_once(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [
        Usage(
            statistics.median(usage.wall_ms for usage in column),
            statistics.median(usage.cpu_ms for usage in column),
            statistics.median(usage.peak_mib for usage in column),
        )
        for column in zip(*runs, strict=True)
    ]


class Bench:
    def __init__(self, corpus: Path, folder: Path) -> None:
        self.binary = BINARY
        self.corpus = corpus
        self.folder = folder  # For generated input, which is kept between runs.
        self.missed: list[str] = []

    def large_model(self, copies: int = 36) -> Path:
        """Copies of the FZK house in one file; 36 make 100 MB."""
        target = self.folder / f"house-{copies}.ifc"
        if not target.exists():
            source = self.corpus / "models/ifc4-archicad-fzk-haus.ifc"
            script = Path(__file__).with_name("scale_model.py")
            subprocess.run(["python3", script, source, str(copies), target], check=True)
        return target

    def row(
        self,
        work: str,
        value: float,
        unit: str,
        yardstick: tuple[str, float] | None = None,
        at_most: float | None = None,
    ) -> None:
        """Prints a result. `at_most` bounds the ratio to the yardstick, or else the value."""
        line = f"{work:<58}{value:>9.2f} {unit:<4}"
        judged = value
        if yardstick is not None:
            name, base = yardstick
            judged = value / base
            line += f"{judged:>7.3f} x {name} ({base:.2f} {unit})"
        if at_most is not None:
            line += f"; target {at_most:g}: {'met' if judged <= at_most else 'MISSED'}"
            if judged > at_most:
                self.missed.append(work)
        print(line.rstrip(), flush=True)
