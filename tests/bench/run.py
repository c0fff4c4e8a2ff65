"""Runs the benchmarks: `python3 -m tests.bench.run [NAME...]`, or `make bench ONLY=NAME`."""

import importlib
import os
import platform
import sys
from pathlib import Path

from tests.bench.harness import Bench
from tests.support.lsp_client import CORPUS


def main(chosen: list[str]) -> int:
    if CORPUS is None:
        print("The benchmarks read real files: set MVDLS_CORPUS to their folder.", file=sys.stderr)
        return 2
    modules = Path(__file__).parent.glob("*.py")
    known = sorted(path.stem for path in modules if "\ndef measure(" in path.read_text())
    if unknown := set(chosen) - set(known):
        print(f"No benchmark {', '.join(unknown)}; there are {', '.join(known)}.", file=sys.stderr)
        return 2
    folder = Path("build/bench").resolve()
    folder.mkdir(parents=True, exist_ok=True)
    bench = Bench(CORPUS, folder)
    print(f"Medians on {os.cpu_count()} x {platform.machine()}, load {os.getloadavg()[0]:.1f}")
    for name in chosen or reversed(known):
        print(f"\n== {name}", flush=True)
        importlib.import_module(f"tests.bench.{name}").measure(bench)
    print("\nMissed: " + "; ".join(bench.missed) if bench.missed else "\nEvery target is met.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
