"""On real files, the editor shows what the command line reports."""

import json

from tests.support.lsp_client import CORPUS, MvdlsTest, needs_corpus


def concepts_in(items):
    for item in items:
        if item["kind"] == "concept":
            yield item
        yield from concepts_in(item["children"])


@needs_corpus
class Corpus(MvdlsTest):
    def test_diagnostics_are_those_of_lint(self):
        for path in [*(CORPUS / "pages").iterdir(), CORPUS / "views/hvacie-2013.mvdxml"]:
            with self.subTest(path.name):
                client = self.serve({"general": {"positionEncodings": ["utf-32"]}})
                uri = client.open("untitled:1", path.read_bytes().decode("utf-8-sig"))
                shown = {
                    (
                        d["range"]["start"]["line"] + 1,
                        d["range"]["start"]["character"] + 1,
                        d["code"],
                    )
                    for d in client.diagnostics(uri)
                }
                report = json.loads(self.mvdls("lint", "--format", "json", path).stdout)
                listed = {(d["line"], d["column"], d["code"]) for d in report["diagnostics"]}
                self.assertLessEqual(shown, listed)
                self.assertEqual({entry[2] for entry in shown}, {entry[2] for entry in listed})
                if len(listed) <= 200:
                    self.assertEqual(shown, listed)

    def test_live_counts_are_those_of_check(self):
        for view, model in [
            ("hvacie-2013.mvdxml", "ifc4-revit-hvac-ahu.ifc"),
            ("xbim-UnitTestsIFC4_2.mvdxml", "ifc4-archicad-fzk-haus.ifc"),
        ]:
            with self.subTest(view):
                view, model = CORPUS / "views" / view, CORPUS / "models" / model
                client = self.serve(options={"models": [str(model)]})
                uri = client.open("untitled:1", view.read_bytes().decode("utf-8-sig"))
                client.settle()
                status = client.request("mvdls/documentStatus", {"textDocument": {"uri": uri}})
                results = [c["result"] for c in concepts_in(status["items"])]
                shown = [(r["applicable"], r["failed"] + r["warned"]) for r in results]
                report = json.loads(self.mvdls("check", "--format", "json", view, model).stdout)
                concepts = report["models"][0]["concepts"]
                self.assertEqual(shown, [(c["applicable"], len(c["instances"])) for c in concepts])
                self.assertTrue(any(flawed for _, flawed in shown))
