"""Stops in the middle of each word of a real view, and expects completion to offer that word."""

import random
import re
from pathlib import Path

from tests.support.lsp_client import CORPUS, MvdlsTest, needs_corpus, position_at

WORDS = {
    "element": r"<([\w:]+)[ >/]",
    "end tag": r"</([\w:]+)",
    "key": r' (AttributeName|EntityName|RuleID|Parameters|operator|ref|requirement)="',
    "name": r'(?:AttributeName|EntityName|RootEntity|requirement|operator)="(\w+)"',
    "uuid": r'(?: ref|exchangeRequirement)="([^"]+)"',
    "RuleID": r'Parameters="(?:[^"]*AND )?(\w+)[\[=]',
    "metric": r"\[(Value|Exists|Type)\]",
    "set": r"='(Pset_WallCommon)'",
}
NOT_MARKUP = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>", re.DOTALL)


class HalfTypedTest(MvdlsTest):
    def offered(self, client, uri, text, cursor, rest):
        """What completion inserts while the text from `cursor` to `rest` is not typed yet."""
        start, end = position_at(text, cursor), position_at(text, rest)
        client.change(uri, {"range": {"start": start, "end": end}, "text": ""})
        found = client.request(
            "textDocument/completion", {"textDocument": {"uri": uri}, "position": start}
        )
        client.change(uri, {"range": {"start": start, "end": start}, "text": text[cursor:rest]})
        return [item["textEdit"]["newText"] for item in found["items"]]

    def check_view(self, path, words_of_a_kind):
        client = self.serve(capabilities={})
        text = path.read_text(encoding="utf-8-sig")
        uri = client.open("untitled:view", text)
        faulty_lines = {found["range"]["start"]["line"] for found in client.diagnostics(uri)}
        markup = NOT_MARKUP.sub(lambda match: " " * len(match[0]), text)
        chance = random.Random(4)
        tried, missed = 0, []
        for kind, pattern in WORDS.items():
            matches = list(re.finditer(pattern, markup))
            for match in chance.sample(matches, min(len(matches), words_of_a_kind)):
                word, line = match[1], text.count("\n", 0, match.start(1))
                if line in faulty_lines:
                    continue
                cursor = match.start(1) + chance.randrange(len(word))
                offers = self.offered(client, uri, text, cursor, (text + "\n").index("\n", cursor))
                tried += 1
                if not any(offer.startswith(word) for offer in offers):
                    missed.append(f"line {line + 1}: {kind} {text[match.start(1) : cursor]}|{word}")
        self.assertGreater(tried, 50)
        self.assertEqual(missed, [])

    def test_the_example(self):
        self.check_view(Path("examples/handover.mvdxml"), 200)

    @needs_corpus
    def test_views_by_other_people(self):
        for name in ("xbim-UnitTestsIFC4_2", "pymvd-wall_extraction", "ifcdoc-defaults"):
            with self.subTest(name):
                self.check_view(CORPUS / "views" / f"{name}.mvdxml", 40)
