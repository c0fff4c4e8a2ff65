"""Rewriting real files leaves every outcome of `mvdls check --all` as it was.

With MVDLS_THOROUGH=1, every model is checked and many more places are rewritten.
"""

import json
import os
import random
import re
import subprocess
import uuid
from xml.etree import ElementTree

from tests.support.lsp_client import (
    CORPUS,
    MvdlsTest,
    RpcError,
    apply_edits,
    needs_corpus,
    position_at,
)

THOROUGH = bool(os.environ.get("MVDLS_THOROUGH"))
PLACES = 40 if THOROUGH else 3
MODELS = ["ifc*-archicad-mvdtest.ifc", "ifc4-xbim-minimalwindow.ifc", "annex/*.ifc"]
CAPABILITIES = {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}
BRANCH = re.compile(r"<(?:\w+:)?EntityRule(?=\s[^>]*[^/]>\s*<(?:\w+:)?AttributeRules>)")
RULE_ID = re.compile(r'<(?:\w+:)?(?:Attribute|Entity)Rule\s[^>]*RuleID="(?!")')


def all_but_layout(path):
    return [
        (node.tag, node.attrib, node.text if len(node) == 0 and "Body" in node.tag else None)
        + tuple((text or "").strip() for text in (node.text, node.tail))
        for node in ElementTree.parse(path).iter()
    ]


@needs_corpus
class CorpusTest(MvdlsTest):
    def outcomes(self, path):
        """By model, then in the order of the file; a template on its own by its uuid."""
        patterns = ["**/*.ifc*"] if THOROUGH else MODELS
        models = sorted(path for pattern in patterns for path in CORPUS.glob(f"models/{pattern}"))
        run = self.mvdls("check", "--all", "--format", "json", path, *models)
        self.assertIn(run.returncode, (0, 1), run.stderr)
        return {
            (model["file"], index if kind == "concepts" else None, entry["uuid"]): (
                entry["evaluated"],
                [(each["id"], each["outcome"], each.get("verdict")) for each in entry["instances"]],
            )
            for model in json.loads(run.stdout)["models"]
            for kind in ("concepts", "templates")
            for index, entry in enumerate(model[kind])
        }

    def assert_outcomes(self, path, expected, step, may_add_templates=False):
        found = self.outcomes(path)
        keys = expected.keys() if may_add_templates else expected.keys() | found.keys()
        differing = [key for key in keys if found.get(key) != expected.get(key)]
        self.assertEqual(differing, [], f"after {step}")

    def places(self, pattern, client, uri):
        """Where some matches end, the last first. Each is looked up after the edits before it."""
        count = len(pattern.findall(client.texts[uri]))
        chosen = random.Random(count).sample(range(count), min(PLACES, count))
        for ordinal in sorted(chosen, reverse=True):
            yield list(pattern.finditer(client.texts[uri]))[ordinal].end()

    def apply(self, client, uri, edit):
        client.texts[uri] = apply_edits(client.texts[uri], edit["changes"][uri])
        client.change(uri, {"text": client.texts[uri]})

    def refactor(self, client, uri, index, kind):
        at = position_at(client.texts[uri], index)
        params = {
            "textDocument": {"uri": uri},
            "range": {"start": at, "end": at},
            "context": {"diagnostics": [], "only": [kind]},
        }
        actions = client.request("textDocument/codeAction", params)
        if actions:
            self.apply(client, uri, actions[0]["edit"])
        return bool(actions)

    def rename_rule_ids(self, client, uri):
        count = 0
        for index in self.places(RULE_ID, client, uri):
            params = {
                "textDocument": {"uri": uri},
                "position": position_at(client.texts[uri], index),
                "newName": f"Renamed{count}",
            }
            try:
                self.apply(client, uri, client.request("textDocument/rename", params))
                count += 1
            except RpcError as refusal:
                self.assertIn("also means a rule", str(refusal))
        return count

    def extract_branches(self, client, uri):
        """Returns the uuids of the new templates."""
        before = set(re.findall(r'ref="([^"]*)"', client.texts[uri]))
        for index in self.places(BRANCH, client, uri):
            self.refactor(client, uri, index, "refactor.extract")
        return sorted(set(re.findall(r'ref="([^"]*)"', client.texts[uri])) - before)

    def check_commands(self, path, expected):
        original = path.read_bytes()
        self.assertIn(self.mvdls("lint", "--fix", path).returncode, (0, 1))
        fixed = path.read_bytes()
        self.assertEqual(self.mvdls("lint", "--fix", path).stderr, "")
        self.assertEqual(path.read_bytes(), fixed)
        if fixed != original:
            self.assert_outcomes(path, expected, "lint --fix")

        content = all_but_layout(path)
        self.assertEqual(self.mvdls("format", path).returncode, 0)
        formatted = path.read_bytes()
        self.assertEqual(self.mvdls("format", path).returncode, 0)
        self.assertEqual(path.read_bytes(), formatted)
        self.assertEqual(all_but_layout(path), content)
        if formatted != fixed:
            self.assert_outcomes(path, expected, "format")

    def check_refactorings(self, client, source, expected):
        """Returns how many renames and extractions were made."""
        uri = client.open(source)
        renamed = self.rename_rule_ids(client, uri)
        if renamed:
            self.assert_outcomes(self.write("edited.xml", client.texts[uri]), expected, "rename")
        extracted = self.extract_branches(client, uri)
        if extracted:
            path = self.write("edited.xml", client.texts[uri])
            self.assert_outcomes(path, expected, "extract", may_add_templates=True)
            for fresh in extracted:
                self.assertEqual(uuid.UUID(fresh).version, 4)
                index = client.texts[uri].index(f'ref="{fresh}"')
                self.assertTrue(self.refactor(client, uri, index, "refactor.inline"))
                self.assertNotIn(fresh, client.texts[uri])
            self.assert_outcomes(self.write("edited.xml", client.texts[uri]), expected, "inline")
        return renamed, len(extracted)

    def test_rewriting_keeps_every_outcome(self):
        renamed = extracted = judged = 0
        for source in sorted([*CORPUS.glob("views/*"), *CORPUS.glob("pages/*")]):
            with self.subTest(source.name):
                path = self.write("view.xml", source.read_bytes())
                expected = self.outcomes(path)
                judged += sum(len(instances) for _, instances in expected.values())
                client = self.serve(CAPABILITIES, root=False)
                counts = self.check_refactorings(client, path, expected)
                client.stop()
                renamed, extracted = renamed + counts[0], extracted + counts[1]
                self.check_commands(path, expected)
        self.assertGreater(judged, 1000)
        self.assertGreater(renamed, 60)
        self.assertGreater(extracted, 60)

    def test_fix_makes_xml_of_each_page_and_keeps_its_prose(self):
        pages = sorted(CORPUS.glob("pages/*"))
        self.assertEqual(len(pages), 4)
        for page in pages:
            with self.subTest(page.name):
                path = self.write(page.name, page.read_bytes())
                self.mvdls("lint", "--fix", path)
                run = subprocess.run(["xmllint", "--noout", path], capture_output=True, check=False)
                self.assertEqual((run.returncode, run.stderr), (0, b""))
                text = page.read_bytes()
                before = text[: text.index(b"<?xml")].strip()
                after = text[text.rindex(b">") + 1 :].strip()
                self.assertIn(before, path.read_bytes())
                self.assertIn(after, path.read_bytes())
