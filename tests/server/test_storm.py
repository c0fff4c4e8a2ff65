"""A client that edits, cancels, closes and reloads all at once. `make tsan` makes it longer."""

import os
import random

from tests.server.samples import LIBRARY, STRICT_XSD, VIEW, concept, model, view
from tests.support.lsp_client import MvdlsTest

STEPS = int(os.environ.get("MVDLS_STORM_STEPS", "400"))
SEED = int(os.environ.get("MVDLS_SEED", "1"))
REQUESTS = [
    "textDocument/codeLens",
    "textDocument/completion",
    "textDocument/inlayHint",
    "textDocument/references",
    "mvdls/diagram",
    "mvdls/documentStatus",
    "mvdls/failures",
]


class Storm(MvdlsTest):
    def edit(self, uri):
        rules = [f"Tag[Value]='F{self.chance.randrange(99)}'" for _ in range(3)]
        text = view(concepts="".join(concept(n, "C", rule) for n, rule in enumerate(rules)))
        text = text.replace('"Name" Rule', self.chance.choice(['"Name" Rule', '"Tag" Rule', '"']))
        self.client.change(uri, {"text": text})

    def ask(self, uri):
        params = {**self.client.at(uri, "[Value]='F$0"), "uri": uri}
        params["range"] = {"start": {"line": 0, "character": 0}, "end": params["position"]}
        params["context"] = {"includeDeclaration": True}
        self.asked.append(self.client.send_request(self.chance.choice(REQUESTS), params))

    def cancel(self, _):
        self.client.notify("$/cancelRequest", {"id": self.asked[-1]})
        for progress in self.client.sent("window/workDoneProgress/create")[-1:]:
            self.client.notify("window/workDoneProgress/cancel", progress)

    def reopen(self, uri):
        self.client.close_document(uri)
        self.client.open(uri, VIEW)

    def rewrite_model(self, _):
        text = model(*["F90", "F30", None] * self.chance.randrange(1, 2000))
        self.write("a.ifc", self.chance.choice([text, text, text[: len(text) // 2]]))

    def rewrite_library(self, _):
        self.write("library.mvdxml", LIBRARY + " " * self.chance.randrange(9))

    def select(self, uri):
        models = self.chance.choice([["a.ifc"], ["b.ifc", "a.ifc"], ["*.ifc"], []])
        command = {"command": "mvdls.selectModel", "arguments": [{"uri": uri, "models": models}]}
        self.asked.append(self.client.send_request("workspace/executeCommand", command))

    def configure(self, _):
        settings = self.chance.choice([{}, {"exchange": "Permit"}, {"xsd": "strict.xsd"}])
        self.client.notify("workspace/didChangeConfiguration", {"settings": {"mvdls": settings}})

    def hurry(self, _):
        """Someone who waits makes the server start all that it has put off."""
        self.asked.append(self.client.send_request("mvdls/waitUntilIdle"))

    def test_every_request_is_answered_once_and_the_last_results_are_right(self):
        self.chance = random.Random(SEED)
        self.write("strict.xsd", STRICT_XSD)
        self.write("b.ifc", model(*["F30"] * 3000))
        self.rewrite_model(None)
        self.client = client = self.serve(options={"models": "a.ifc", "statusNotifications": True})
        uris = [client.open(self.write(f"{name}.mvdxml", VIEW)) for name in "xyz"]
        self.asked = [client.send_request("mvdls/waitUntilIdle")]
        actions = [self.edit, self.ask] * 3 + [self.cancel, self.reopen, self.select, self.hurry]
        actions += [self.rewrite_model, self.rewrite_library, self.configure]
        for _ in range(STEPS):
            self.chance.choice(actions)(self.chance.choice(uris))
            if self.chance.random() < 0.5:
                client.request("textDocument/codeLens", {"textDocument": {"uri": uris[0]}})

        client.settle()
        self.write("a.ifc", model("F90", "F30", "F60"))
        client.execute("mvdls.selectModel", "a.ifc")
        client.notify("workspace/didChangeConfiguration", {"settings": {"mvdls": {}}})
        for uri in uris:
            client.change(uri, {"text": VIEW})
            [found] = client.diagnostics(uri)
            self.assertIn("2 of 3 fail", found["message"], f"MVDLS_SEED={SEED}")
        answered = [message["id"] for message in client.received if "method" not in message]
        self.assertEqual(len(answered), len(set(answered)))
        self.assertLessEqual(set(self.asked), set(answered))
