"""Runs cmocka programs and unittest modules side by side, and counts their tests.

Usage: run.py SUITE...   A suite is a cmocka program, or a Python module given by its path.
"""

import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass

SUITE_TIMEOUT_SECONDS = 900


@dataclass
class Counts:
    passed: int = 0
    failed: int = 0
    skipped: int = 0

    def __add__(self, other: "Counts") -> "Counts":
        return Counts(
            self.passed + other.passed, self.failed + other.failed, self.skipped + other.skipped
        )

    def __str__(self) -> str:
        skipped = f", {self.skipped} skipped" if self.skipped else ""
        return f"{self.passed} passed, {self.failed} failed{skipped}"


@dataclass
class Result:
    suite: str
    counts: Counts
    seconds: float
    output: str


def total(pattern: str, text: str) -> int:
    return sum(int(number) for number in re.findall(pattern, text, re.MULTILINE))


def count_cmocka(output: str) -> Counts:
    return Counts(
        total(r"^\[  PASSED  \] (\d+) test", output),
        total(r"^\[  FAILED  \] (?:\w+: )?(\d+) test", output),
        total(r"^\[  SKIPPED \] (?:\w+: )?(\d+) test", output),
    )


def count_unittest(output: str) -> Counts:
    verdict = "".join(re.findall(r"^(?:OK|FAILED) \((.*)\)$", output, re.MULTILINE)[-1:])
    failed = total(r"(?:^|, )(?:failures|errors|unexpected successes)=(\d+)", verdict)
    skipped = total(r"skipped=(\d+)", verdict)
    # Subtests and skipped classes count in the verdict without having been "run".
    return Counts(max(0, total(r"^Ran (\d+) test", output) - failed - skipped), failed, skipped)


def run_suite(suite: str) -> Result:
    is_python = suite.endswith(".py")
    # -S hides installed packages: these tests must need the standard library alone.
    command = [sys.executable, "-S", "-B", "-m", "unittest", suite] if is_python else [suite]
    started = time.monotonic()
    try:
        process = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=SUITE_TIMEOUT_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired as expired:
        output = (expired.output or b"").decode(errors="replace")
        return Result(suite, Counts(failed=1), expired.timeout, f"{output}\n[timed out]")
    output = process.stdout.decode(errors="replace")
    counts = count_unittest(output) if is_python else count_cmocka(output)
    # A crash, a leak found at exit and a suite without tests all fail without a failed test.
    if counts.failed == 0 and (process.returncode != 0 or counts == Counts()):
        counts.failed = 1
        output += f"\n[exit status {process.returncode}]"
    return Result(suite, counts, time.monotonic() - started, output)


def report(result: Result) -> None:
    status = "FAIL" if result.counts.failed else "ok"
    name = result.suite[result.suite.find("tests/") :]
    print(f"{status:4}  {name:52} {result.seconds:5.1f} s  {result.counts}", flush=True)
    if result.counts.failed:
        print(result.output, flush=True)


def main(suites: list[str]) -> int:
    if not suites:
        print("run.py: no test matches", file=sys.stderr)
        return 2
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = []
        for future in as_completed([pool.submit(run_suite, suite) for suite in suites]):
            results.append(future.result())
            report(results[-1])
    failing = [result.suite for result in results if result.counts.failed]
    print()
    if failing:
        print("Failing:", *failing)
    if not os.environ.get("MVDLS_CORPUS"):
        print("The corpus tests were left out: MVDLS_CORPUS names no folder of real files.")
    print(sum((result.counts for result in results), Counts()))
    return 1 if failing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
