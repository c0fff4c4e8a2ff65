"""Just below and just above each limit, under a cap on memory and processor time."""

import contextlib
import os
import select
import subprocess

from tests.server.samples import HAS_ASAN, MISSPELT, TEMPLATE, VIEW, capped, view
from tests.support.lsp_client import BINARY, TIMEOUT, Client, MvdlsTest, RpcError, frame

MIB = 1 << 20
DOCUMENT_LIMIT = 128 * MIB
MESSAGE_LIMIT = 256 * MIB


def padded(size):
    """A view with one fault and a comment in many pieces, of exactly this many bytes."""
    piece = "<!--" + "x" * (MIB - 7) + "-->"
    pieces, rest = divmod(size - len(MISSPELT), MIB)
    return MISSPELT.replace("</mvdXML>", piece * pieces + " " * rest + "</mvdXML>")


class Limits(MvdlsTest):
    def start(self, memory_mib, **popen):
        client = Client(**capped(memory_mib), **popen)
        self.addCleanup(client.kill)
        client.initialize()
        return client

    def send_padded_request(self, client, size):
        body = b'{"id":"big","method":"mvdls/waitUntilIdle"}'
        client.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (size, body))
        for sent in range(len(body), size, MIB):
            client.send_bytes(b" " * min(MIB, size - sent))

    def test_message_at_the_limit(self):
        client = self.start(1200)
        self.send_padded_request(client, MESSAGE_LIMIT)
        self.assertIsNone(client.response("big"))
        self.assertEqual(client.stop(), 0)

    def test_message_past_the_limit_is_refused_without_being_kept(self):
        client = self.start(100)
        self.send_padded_request(client, MESSAGE_LIMIT + 1)
        with self.assertRaisesRegex(RpcError, "limit of 256 MiB"):
            client.response(None)
        self.assertEqual(client.stop(), 0)

    def test_document_at_and_past_the_limit_in_the_editor(self):
        client = self.start(1500)
        uri = client.open("untitled:1", padded(DOCUMENT_LIMIT))
        self.assertEqual(client.codes(uri), ["unknown-attribute"])
        client.replace(uri, "Nmae", "Nmaee")
        [refusal] = client.diagnostics(uri)
        self.assertIn("limit of 128 MiB", refusal["message"])
        with self.assertRaisesRegex(RpcError, "limit of 128 MiB"):
            client.request("textDocument/definition", client.at(uri, "Nmaee"))
        client.change(uri, {"text": VIEW})
        self.assertEqual(client.codes(uri), [])

        [refusal] = client.diagnostics(client.open("untitled:2", padded(DOCUMENT_LIMIT + 1)))
        self.assertIn("limit of 128 MiB", refusal["message"])
        self.assertEqual(client.stop(), 0)

    def test_document_at_and_past_the_limit_in_lint(self):
        path = self.write("large.mvdxml", padded(DOCUMENT_LIMIT))
        result = self.mvdls("lint", path, **capped(1000))
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertIn("1 error, 0 warnings", result.stdout)
        os.truncate(path, DOCUMENT_LIMIT + 1)
        result = self.mvdls("lint", path, **capped(50))
        self.assertEqual(result.returncode, 2)
        self.assertIn("limit of 128 MiB", result.stderr)

    def test_200_diagnostics_of_a_code_and_then_a_count(self):
        client = self.start(200)
        for faults, shown in [(200, 200), (201, 201), (5000, 201)]:
            rules = '<AttributeRule AttributeName="Nmae"/>\n' * faults
            text = view(TEMPLATE.replace("<Rules>", "<Rules>" + rules), "")
            found = client.diagnostics(client.open(f"untitled:{faults}", text))
            self.assertEqual(len(found), shown)
            self.assertIn(f"{faults - 200} more" if faults > 200 else "Nmae", found[-1]["message"])
        result = self.mvdls("lint", "-", input=text)
        self.assertIn("5000 errors", result.stdout)

    def test_memory_runs_out_in_lint(self):
        report = self.write("report.txt", "the last report")
        path = self.write("large.mvdxml", padded(100 * MIB))
        result = self.mvdls("lint", path, "-o", report, **capped(100))
        self.assertEqual(result.returncode, 2)
        self.assertIn("mvdls: out of memory", result.stderr)
        self.assertEqual(report.read_text(), "the last report")

    def test_no_amount_of_memory_makes_the_server_crash(self):
        item = {"uri": "untitled:1", "text": padded(4 * MIB)}
        session = [
            {"id": 1, "method": "initialize", "params": {}},
            {"method": "textDocument/didOpen", "params": {"textDocument": item}},
            {"id": 2, "method": "mvdls/waitUntilIdle"},
            {"id": 3, "method": "shutdown"},
        ]
        text = b"".join(map(frame, session)).decode()
        # ASan itself needs the first megabytes.
        caps = [100] if HAS_ASAN else range(4, 100, 8)
        statuses = [self.mvdls("serve", input=text, **capped(cap)).returncode for cap in caps]
        self.assertLessEqual(set(statuses), {0, 2})
        self.assertEqual(statuses[-1], 0)

    def test_memory_runs_out_in_the_server(self):
        client = self.start(100, stderr=subprocess.PIPE)
        with contextlib.suppress(BrokenPipeError):
            self.send_padded_request(client, 200 * MIB)
        self.assertEqual(client.process.wait(TIMEOUT), 2)
        self.assertIn(b"mvdls: out of memory", client.process.stderr.read())


class SlowClient(MvdlsTest):
    """The answers to these requests would take more memory than the server may have."""

    COUNT = 3000
    REQUEST = frame({"id": 1, "method": "x" * 50000})

    def fill(self):
        """Sends requests until the server takes no more; returns what is left to send."""
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        self.server = self.enterContext(subprocess.Popen([BINARY, "serve"], **pipes, **capped(100)))
        self.addCleanup(self.server.kill)
        os.set_blocking(self.server.stdin.fileno(), False)
        opening = frame({"id": 0, "method": "initialize", "params": {}})
        rest = memoryview(opening + self.REQUEST * self.COUNT)
        while rest and select.select([], [self.server.stdin], [], 1)[1]:
            rest = rest[self.server.stdin.write(rest) or 0 :]
        self.assertTrue(rest)
        return rest

    def test_a_client_that_stops_reading_loses_nothing(self):
        rest = self.fill()
        answers = bytearray()
        while True:
            writing = [self.server.stdin] if rest else []
            readable, writable, _ = select.select([self.server.stdout], writing, [], TIMEOUT)
            self.assertTrue(readable or writable)
            if writable and not (rest := rest[self.server.stdin.write(rest) or 0 :]):
                self.server.stdin.close()
            if readable:
                if not (chunk := self.server.stdout.read(MIB)):
                    break
                answers += chunk.replace(b"x", b"")
        self.assertEqual(answers.count(b"-32601"), self.COUNT)

    def test_a_client_that_then_dies_ends_the_server(self):
        self.fill()
        self.server.stdout.close()
        self.assertEqual(self.server.wait(TIMEOUT), 1)
