"""Runs Vim or Neovim in a pseudo-terminal, as a user who has only installed the plugin."""

import contextlib
import fcntl
import json
import os
import struct
import subprocess
import termios
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[2]
TIMEOUT_SECONDS = float(os.environ.get("MVDLS_TIMEOUT", "60"))
ROWS, COLUMNS = 50, 200
TO_NORMAL_MODE = "\x1c\x0e"


def install_plugin(home: Path) -> None:
    for packages in (".vim/pack", ".local/share/nvim/site/pack"):
        start = home / packages / "test/start"
        start.mkdir(parents=True)
        (start / "mvdls").symlink_to(TOP / "editors/vim")


class TerminalEditor:
    """Keys go through the terminal; questions go to agent.vim through files in `home`."""

    def __init__(self, command: list[str], home: Path, folder: Path, server_folder: Path) -> None:
        self.home = home
        self.terminal, device = os.openpty()
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
        # The editor swallows the server's standard error, where a sanitizer would report.
        reports = f"log_path={home / 'sanitizer'}"
        environment = {
            "HOME": str(home),
            "AGENT_FOLDER": str(home),
            "PATH": f"{server_folder}{os.pathsep}{os.environ['PATH']}",
            "TERM": "xterm-256color",
            "LANG": "C.UTF-8",
            "ASAN_OPTIONS": reports,
            "UBSAN_OPTIONS": reports,
        }
        self.process = subprocess.Popen(
            [*command, "-S", str(TOP / "tests/editors/agent.vim")],
            cwd=folder,
            env=environment,
            stdin=device,
            stdout=device,
            stderr=device,
            start_new_session=True,
        )
        os.close(device)
        self.output = b""
        self.reader = threading.Thread(target=self._drain, daemon=True)
        self.reader.start()
        # Keys typed before the editor has set the terminal up would be cooked.
        self.evaluate("1")

    def _drain(self) -> None:
        with contextlib.suppress(OSError):
            while chunk := os.read(self.terminal, 65536):
                self.output = (self.output + chunk)[-3000:]

    def close(self) -> None:
        self.process.terminate()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self.reader.join(10)
        os.close(self.terminal)

    def sanitizer_reports(self) -> str:
        return "".join(report.read_text() for report in self.home.glob("sanitizer.*"))

    def type(self, keys: str) -> None:
        os.write(self.terminal, keys.encode())

    def command(self, line: str) -> None:
        self.type(f"{TO_NORMAL_MODE}:{line}\r")

    def answer_prompt(self, keys: str) -> None:
        """Waits for a numbered list. The agent cannot answer while Neovim shows one."""
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while b"Type number" not in self.output:
            if time.monotonic() > deadline:
                raise AssertionError(f"no prompt; the terminal: {self.output!r}")
            time.sleep(0.005)
        self.type(f"{keys}\r")

    def evaluate(self, expression: str) -> Any:
        (self.home / "question").write_text(expression, encoding="utf-8")
        (self.home / "question").rename(self.home / "request")
        answer_file = self.home / "answer"
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not answer_file.exists():
            if time.monotonic() > deadline or self.process.poll() is not None:
                raise AssertionError(f"no answer to {expression}; the terminal: {self.output!r}")
            time.sleep(0.005)
        answer = json.loads(answer_file.read_text(encoding="utf-8"))
        answer_file.unlink()
        if "error" in answer:
            raise AssertionError(f"{expression}: {answer['error']}")
        return answer["value"]

    def wait_for(self, expression: str, holds: Callable[[Any], object] = bool) -> Any:
        """Returns the expression's value once the condition holds for it."""
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not holds(value := self.evaluate(expression)):
            if time.monotonic() > deadline:
                screen = "\n".join(row.rstrip() for row in self.evaluate("Screen()").split("\n"))
                raise AssertionError(f"{expression} stayed {value!r:.2000}\n{screen}")
        return value

    def wait_for_screen(self, text: str) -> None:
        self.wait_for("Screen()", lambda screen: text in screen)
