"""Starting, stopping, and messages that are not as they should be."""

import json
import signal
import socket
import subprocess
import sys

from tests.server.samples import MISSPELT, VIEW
from tests.support.lsp_client import BINARY, TIMEOUT, Client, MvdlsTest, RpcError, frame

INITIALIZE = frame({"id": 0, "method": "initialize", "params": {"capabilities": {}}})
GOODBYE = frame({"id": 1, "method": "shutdown", "params": None}) + frame({"method": "exit"})


def raw(body, header=b""):
    return b"%sContent-Length: %d\r\n\r\n%s" % (header, len(body), body)


def opening(text):
    item = {"uri": "untitled:1", "languageId": "", "version": 0, "text": text}
    return frame({"method": "textDocument/didOpen", "params": {"textDocument": item}})


class Lifecycle(MvdlsTest):
    def start(self, *command):
        client = Client(command or (BINARY, "serve"))
        self.addCleanup(client.kill)
        return client

    def assert_error(self, code, call, *arguments):
        with self.assertRaises(RpcError) as caught:
            call(*arguments)
        self.assertEqual(caught.exception.code, code)

    def test_requests_in_each_phase(self):
        client = self.start(BINARY, "--stdio")
        self.assert_error(-32002, client.request, "shutdown")
        self.assert_error(-32602, client.request, "initialize")
        client.initialize()
        self.assertEqual(client.capabilities["textDocumentSync"]["change"], 2)
        self.assert_error(-32600, client.initialize)
        self.assertIsNone(client.request("shutdown"))
        self.assert_error(-32600, client.settle)
        client.notify("exit")
        self.assertEqual(client.process.wait(TIMEOUT), 0)

    def test_exit_without_shutdown_has_status_1(self):
        client = self.start()
        client.initialize()
        client.notify("exit")
        self.assertEqual(client.process.wait(TIMEOUT), 1)

    def test_ends_when_its_input_does(self):
        client = self.start()
        client.initialize(self.folder)
        client.send_bytes(b'Content-Length: 100\r\n\r\n{"half')
        client.process.stdin.close()
        self.assertEqual(client.process.wait(TIMEOUT), 1)

    def test_ends_on_sigterm(self):
        client = self.start()
        client.initialize()
        client.process.terminate()
        self.assertEqual(client.process.wait(TIMEOUT), -signal.SIGTERM)

    def test_ends_when_the_editor_dies_and_leaves_the_pipes_open(self):
        client = self.start()
        with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
            client.request("initialize", {"processId": editor.pid, "capabilities": {}})
            editor.kill()
        self.assertEqual(client.process.wait(TIMEOUT), 1)

    def test_ends_when_nobody_can_read_its_answers(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([BINARY, "serve"], **pipes) as server:
            server.stdout.close()
            server.stdin.write(INITIALIZE)
            server.stdin.flush()
            self.assertEqual(server.wait(TIMEOUT), 1)

    def test_runs_a_session_from_file_to_file(self):
        session = self.write("in", INITIALIZE + opening(MISSPELT) + GOODBYE)
        with session.open("rb") as source, (self.folder / "out").open("wb") as target:
            self.assertEqual(self.mvdls("serve", stdin=source, stdout=target).returncode, 0)
        self.assertIn("unknown-attribute", (self.folder / "out").read_text())

    def test_serves_on_a_socket(self):
        ours, theirs = socket.socketpair()
        with ours, subprocess.Popen([BINARY, "serve"], stdin=theirs, stdout=theirs) as server:
            theirs.close()
            ours.settimeout(TIMEOUT)
            ours.sendall(INITIALIZE + opening(MISSPELT) + GOODBYE)
            with ours.makefile("rb") as answers:
                self.assertIn(b"unknown-attribute", answers.read())
        self.assertEqual(server.returncode, 0)

    def test_a_malformed_message_gets_the_error_that_fits(self):
        client = self.serve()
        for message, request_id, code in [
            (raw(b"{nonsense"), None, -32700),
            (raw(b""), None, -32700),
            (raw(b'{"id":1,"method":"x"} trailing'), None, -32700),
            (raw(b"[" * 5000), None, -32700),
            (b"Content-Length: -5\r\n\r\n{}", None, -32700),
            (b"Content-Type: text/plain\r\n\r\n{}", None, -32700),
            (raw(b"[]"), None, -32600),
            (raw(b'{"id":"a"}'), "a", -32600),
            (raw(b'{"id":"b","method":7}'), "b", -32600),
            (raw(b'{"id":[],"method":"shutdown"}'), None, -32600),
            (raw(b'{"id":"v","method":"shutdown","jsonrpc":"1.0"}'), "v", -32600),
            (raw(b'{"id":"c","method":"no/such"}'), "c", -32601),
            (raw(b'{"id":"d","method":"$/nothing"}'), "d", -32601),
            (raw(b'{"id":"e","method":"textDocument/definition","params":3}'), "e", -32602),
        ]:
            with self.subTest(message[:60]):
                client.send_bytes(message)
                self.assert_error(code, client.response, request_id)
                client.settle()

    def test_wrong_parameters(self):
        client = self.serve()
        uri = client.open("untitled:1", VIEW)
        params = {"textDocument": {"uri": uri}, "position": {"line": -1, "character": 0}}
        self.assert_error(-32602, client.request, "textDocument/definition", params)
        self.assert_error(-32602, client.execute, "mvdls.nothing")
        params["textDocument"]["uri"] = "untitled:never-opened"
        self.assertIsNone(client.request("textDocument/definition", params))
        for method in ["didOpen", "didChange", "didSave", "didClose", "unknown"]:
            client.notify(f"textDocument/{method}", {"textDocument": 5})
        client.change(uri, {"range": {"start": 1}, "text": "x"}, {"text": None})
        self.assertEqual(client.codes(uri), [])

    def test_other_headers_and_any_order_of_keys(self):
        client = self.serve()
        body = json.dumps({"params": None, "method": "mvdls/waitUntilIdle", "id": "x"}).encode()
        for byte in raw(body, b"Content-Type: application/vim-jsonrpc; charset=utf-8\r\n"):
            client.send_bytes(bytes([byte]))
        self.assertIsNone(client.response("x"))

    def test_a_request_that_is_cancelled_before_it_starts(self):
        client = self.serve()
        client.send_bytes(
            frame({"id": "q", "method": "workspace/symbol", "params": {"query": ""}})
            + frame({"method": "$/cancelRequest", "params": {"id": "q"}})
            + frame({"method": "$/cancelRequest", "params": {"id": "long gone"}})
        )
        self.assert_error(-32800, client.response, "q")
