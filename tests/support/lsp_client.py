"""A client that drives the real `mvdls` binary, and the base class of the black-box tests.

Tests run from the top folder: `python3 -m unittest tests/server/test_sync.py`.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import queue
import subprocess
import tempfile
import threading
import time
import unittest
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Json = Any

BINARY = str(Path(os.environ.get("MVDLS") or "build/mvdls").resolve())
CORPUS = Path(os.environ["MVDLS_CORPUS"]) if os.environ.get("MVDLS_CORPUS") else None
TIMEOUT = 120.0

needs_corpus = unittest.skipIf(CORPUS is None, "there is no corpus")

# What a client with every feature announces. Pass `capabilities={}` for one with none.
FULL_CAPABILITIES: Json = {
    "textDocument": {
        "completion": {
            "completionItem": {"snippetSupport": True, "documentationFormat": ["markdown"]}
        },
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "definition": {"linkSupport": True},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        "publishDiagnostics": {"relatedInformation": True, "codeDescriptionSupport": True},
    },
    "workspace": {
        "workspaceEdit": {"documentChanges": True},
        "codeLens": {"refreshSupport": True},
        "inlayHint": {"refreshSupport": True},
    },
    "window": {"workDoneProgress": True},
}


class RpcError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code: int = error["code"]


def frame(message: Json) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def lines_of(text: str) -> list[str]:
    """As LSP counts them, where a lone CR ends a line too. Each lacks one character of its end."""
    return text.replace("\r\n", " \n").replace("\r", "\n").split("\n")


def position_at(text: str, index: int) -> Json:
    """The UTF-16 position of an index into `text`."""
    lines = lines_of(text[:index])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def index_at(text: str, position: Json) -> int:
    lines = lines_of(text)
    start = sum(len(line) + 1 for line in lines[: position["line"]])
    if position["line"] >= len(lines):
        return len(text)
    head = lines[position["line"]].encode("utf-16-le")[: 2 * position["character"]]
    return start + len(head.decode("utf-16-le"))


def text_in(text: str, span: Json) -> str:
    return text[index_at(text, span["start"]) : index_at(text, span["end"])]


def apply_edits(text: str, edits: Sequence[Json]) -> str:
    lines = lines_of(text)
    starts = [0, *itertools.accumulate(len(line) + 1 for line in lines)]

    def index(position: Json) -> int:
        line: int = position["line"]
        if line >= len(lines):
            return len(text)
        return starts[line] + index_at(lines[line], {**position, "line": 0})

    pieces, copied = [], 0
    for edit in sorted(edits, key=lambda edit: index(edit["range"]["start"])):
        start = index(edit["range"]["start"])
        assert start >= copied, "edits overlap"
        pieces += [text[copied:start], edit["newText"]]
        copied = index(edit["range"]["end"])
    return "".join([*pieces, text[copied:]])


class Client:
    """One server process. Every wait fails with TimeoutError rather than hang."""

    def __init__(self, command: Sequence[str] = (BINARY, "serve"), **popen: Any) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **popen
        )
        self.texts: dict[str, str] = {}
        self.versions: dict[str, int] = {}
        self.published: dict[str, Json] = {}  # The newest diagnostics of each URI.
        self.received: list[Json] = []
        self.answers: dict[str, Callable[[Json], Json]] = {}  # To the server's requests; else null.
        self.capabilities: Json = None
        self._next_id = 0
        self.arrived_at = 0.0  # When the last byte of the newest message came, by perf_counter.
        self._inbox: queue.SimpleQueue[tuple[bytes, float]] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self) -> None:
        stream = self.process.stdout
        assert stream is not None
        while header := stream.readline():
            stream.readline()
            self._inbox.put((stream.read(int(header.split(b":")[1])), time.perf_counter()))
        self._inbox.put((b"", 0.0))

    def send_bytes(self, data: bytes) -> None:
        assert self.process.stdin is not None
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notify(self, method: str, params: Json = None) -> None:
        self.send_bytes(frame({"method": method, "params": params}))

    def send_request(self, method: str, params: Json = None) -> int:
        self._next_id += 1
        self.send_bytes(frame({"id": self._next_id - 1, "method": method, "params": params}))
        return self._next_id - 1

    def wait_for(self, wanted: Callable[[Json], bool]) -> Json:
        """The next message that `wanted` accepts."""
        deadline = time.monotonic() + TIMEOUT
        while True:
            try:
                body, self.arrived_at = self._inbox.get(timeout=max(0, deadline - time.monotonic()))
            except queue.Empty:
                raise TimeoutError("the server did not send the awaited message") from None
            if not body:
                self._inbox.put((b"", 0.0))
                raise EOFError(f"the server ended with status {self.process.wait(TIMEOUT)}")
            message = json.loads(body)
            self.received.append(message)
            method = message.get("method")
            if method == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]["diagnostics"]
            elif method is not None and "id" in message:
                answer = self.answers.get(method, lambda _: None)(message.get("params"))
                self.send_bytes(frame({"id": message["id"], "result": answer}))
            if wanted(message):
                return message

    def response(self, request_id: int | str | None) -> Json:
        message = self.wait_for(lambda m: "method" not in m and m["id"] == request_id)
        if "error" in message:
            raise RpcError(message["error"])
        return message["result"]

    def request(self, method: str, params: Json = None) -> Json:
        return self.response(self.send_request(method, params))

    def initialize(
        self, root: Path | None = None, capabilities: Json = None, options: Json = None
    ) -> None:
        params = {
            "processId": os.getpid(),
            "rootUri": root.as_uri() if root else None,
            "capabilities": FULL_CAPABILITIES if capabilities is None else capabilities,
            "initializationOptions": options,
        }
        self.capabilities = self.request("initialize", params)["capabilities"]
        self.notify("initialized", {})

    def open(self, file: Path | str, text: str | None = None) -> str:
        """Opens a path or a URI, and returns the URI."""
        uri = file if isinstance(file, str) else file.as_uri()
        self.texts[uri] = Path(file).read_bytes().decode("utf-8-sig") if text is None else text
        self.versions[uri] = 0
        item = {"uri": uri, "languageId": "mvdxml", "version": 0, "text": self.texts[uri]}
        self.notify("textDocument/didOpen", {"textDocument": item})
        return uri

    def change(self, uri: str, *changes: Json) -> None:
        """Sends changes as they are, without updating `texts`."""
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def replace(self, uri: str, old: str, new: str) -> None:
        """Edits the first occurrence of `old`."""
        text = self.texts[uri]
        start = text.index(old)
        span = {"start": position_at(text, start), "end": position_at(text, start + len(old))}
        self.texts[uri] = text.replace(old, new, 1)
        self.change(uri, {"range": span, "text": new})

    def close_document(self, uri: str) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def at(self, uri: str, marked: str) -> Json:
        """The parameters of a request at the first `marked`, where `$0` is the cursor."""
        text = self.texts[uri]
        index = text.index(marked.replace("$0", "")) + max(0, marked.find("$0"))
        return {"textDocument": {"uri": uri}, "position": position_at(text, index)}

    def execute(self, command: str, *arguments: Json) -> Json:
        return self.request(
            "workspace/executeCommand", {"command": command, "arguments": arguments}
        )

    def settle(self) -> None:
        self.request("mvdls/waitUntilIdle")

    def diagnostics(self, uri: str) -> Json:
        """Those that stand once the server is idle."""
        self.settle()
        return self.published[uri]

    def codes(self, uri: str) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics(uri)]

    def wait_for_diagnostics(self, uri: str, wanted: Callable[[Json], bool]) -> Json:
        """For what the server learns by itself, such as a change on disk."""
        if uri not in self.published or not wanted(self.published[uri]):
            self.wait_for(lambda _: uri in self.published and wanted(self.published[uri]))
        return self.published[uri]

    def sent(self, method: str) -> list[Json]:
        """The parameters of each message with this method that has come so far."""
        return [m.get("params") for m in self.received if m.get("method") == method]

    def memory_mib(self, field: str = "VmRSS") -> float:
        """Resident memory, or its peak with "VmHWM". Linux only."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) / 1024

    def stop(self) -> int:
        """Shuts the server down if it still runs, and returns its exit status."""
        try:
            if self.process.poll() is None:
                self.request("shutdown")
                self.notify("exit")
            return self.process.wait(TIMEOUT)
        finally:
            self.kill()

    def kill(self) -> None:
        self.process.kill()
        self._reader.join()
        with contextlib.suppress(BrokenPipeError):
            self.process.__exit__(None, None, None)


class MvdlsTest(unittest.TestCase):
    """Gives each test a fresh folder, and checks that each server ends with status 0."""

    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory(prefix="mvdls-test-")
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name).resolve()

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def mvdls(self, *arguments: str | Path, **run: Any) -> subprocess.CompletedProcess[str]:
        """Runs a command in the test's folder."""
        run = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": self.folder, **run}
        return subprocess.run(
            [BINARY, *map(str, arguments)], encoding="utf-8", timeout=TIMEOUT, check=False, **run
        )

    def serve(self, capabilities: Json = None, options: Json = None, root: bool = True) -> Client:
        """An initialized server whose workspace is the test's folder."""
        client = Client()
        self.addCleanup(lambda: self.assertEqual(client.stop(), 0))
        client.initialize(self.folder if root else None, capabilities, options)
        return client
