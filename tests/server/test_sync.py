"""Keeping in step with the buffers of editors that each have their own habits."""

import random
from pathlib import Path
from urllib.parse import unquote, urlparse

from tests.server.samples import MISSPELT, TEMPLATE_UUID, VIEW
from tests.support.lsp_client import MvdlsTest, frame, position_at, text_in

WIDE = MISSPELT.replace("<AttributeRule ", '<AttributeRule Description="é😀" ', 1)
WIDE_LINE = next(line for line in WIDE.split("\n") if "Nmae" in line)
BEFORE_FAULT = WIDE_LINE[: WIDE_LINE.index("Nmae")]


def span(*numbers):
    ends = [{"line": line, "character": column} for line, column in (numbers[:2], numbers[2:])]
    return dict(zip(["start", "end"], ends, strict=True))


class Sync(MvdlsTest):
    def test_a_fault_appears_and_goes(self):
        client = self.serve()
        uri = client.open(self.write("a.mvdxml", VIEW))
        self.assertEqual(client.codes(uri), [])
        client.replace(uri, '"Name" RuleID', '"Nmae" RuleID')
        [found] = client.diagnostics(uri)
        self.assertEqual(text_in(client.texts[uri], found["range"]), "Nmae")
        self.assertEqual((found["severity"], found["source"]), (1, "mvdls"))
        self.assertIn("did you mean 'Name'?", found["message"])
        client.replace(uri, "Nmae", "Name")
        self.assertEqual(client.codes(uri), [])
        self.assertEqual(client.sent("textDocument/publishDiagnostics")[-1]["version"], 2)

    def test_a_code_links_to_its_section_of_the_manual(self):
        client = self.serve()
        [found] = client.diagnostics(client.open("untitled:1", MISSPELT))
        link = urlparse(found["codeDescription"]["href"])
        self.assertEqual(link.fragment, "unknown-attribute")
        self.assertRegex(Path(unquote(link.path)).read_text(), "\n#+ `?unknown-attribute")

    def test_columns_in_each_encoding(self):
        def offering(*names):
            return {"general": {"positionEncodings": names}}

        for capabilities, options, codec, width in [
            ({}, None, "utf-16-le", 2),
            (offering("utf-8", "utf-16"), None, "utf-8", 1),
            (offering("ebcdic", "utf-32"), None, "utf-32-le", 4),
            ({}, {"positionEncoding": "utf-8"}, "utf-8", 1),
        ]:
            with self.subTest(codec):
                client = self.serve(capabilities, options)
                self.assertTrue(codec.startswith(client.capabilities["positionEncoding"]))
                uri = client.open("untitled:1", WIDE)
                [found] = client.diagnostics(uri)
                column = len(BEFORE_FAULT.encode(codec)) // width
                self.assertEqual(found["range"]["start"]["character"], column)
                client.change(uri, {"range": found["range"], "text": "Name"})
                self.assertEqual(client.codes(uri), [])

    def test_whole_texts_and_every_line_end(self):
        client = self.serve()
        uri = client.open("untitled:1", MISSPELT)
        expected = client.diagnostics(uri)
        for line_end in ["\r\n", "\r", "\n"]:
            client.change(uri, {"text": MISSPELT.replace("\n", line_end)})
            self.assertEqual(client.diagnostics(uri), expected)

    def test_a_lone_carriage_return_ends_a_line_except_in_vim(self):
        for options, line in [(None, 7), ({"loneCrEndsLine": False}, 6)]:
            client = self.serve(options=options)
            uri = client.open("untitled:1", MISSPELT.replace("<Rules>", "<Rules>\r "))
            [found] = client.diagnostics(uri)
            self.assertEqual(found["range"]["start"]["line"], line)
            client.change(uri, {"range": found["range"], "text": "Name"})
            self.assertEqual(client.codes(uri), [])

    def test_each_edit_and_save_is_answered_though_nothing_changed(self):
        client = self.serve()
        uri = client.open("untitled:1", VIEW)
        client.settle()
        client.change(uri, {"text": VIEW})
        client.settle()
        client.notify("textDocument/didSave", {"textDocument": {"uri": uri}})
        client.settle()
        self.assertEqual(len(client.sent("textDocument/publishDiagnostics")), 3)

    def test_edits_that_arrive_together_are_analysed_once(self):
        client = self.serve()
        uri = client.open("untitled:1", VIEW)
        client.settle()
        changes = [{"range": span(0, 0, 0, 0), "text": " "}]
        burst = [
            {"textDocument": {"uri": uri, "version": version}, "contentChanges": changes}
            for version in (3, 7, 8)
        ]
        method = "textDocument/didChange"
        client.send_bytes(b"".join(frame({"method": method, "params": p}) for p in burst))
        client.settle()
        published = client.sent("textDocument/publishDiagnostics")
        self.assertEqual([params["version"] for params in published], [0, 8])

    def test_ranges_past_the_end_and_several_changes_at_once(self):
        client = self.serve()
        uri = client.open("untitled:1", VIEW.rstrip())
        client.change(
            uri,
            {"range": span(0, 0, 999, 0), "text": ""},
            {"range": span(0, 0, 1, 0), "text": MISSPELT[:-3]},
            {"range": span(2**31, 2**31, 2**40, 0), "text": "L>"},
        )
        self.assertEqual(client.codes(uri), ["unknown-attribute"])

    def test_a_byte_order_mark_in_the_buffer_keeps_its_column(self):
        client = self.serve()
        uri = client.open("untitled:1", "\ufeff" + MISSPELT.replace("\n", " "))
        [found] = client.diagnostics(uri)
        self.assertEqual(text_in(client.texts[uri], found["range"]), "Nmae")
        client.replace(uri, "Nmae", "Name")
        self.assertEqual(client.codes(uri), [])

    def test_a_nul_or_half_a_surrogate_pair_does_not_cut_the_text_short(self):
        client = self.serve()
        for number, (odd, codes) in enumerate([("\0", ["xml-syntax"]), ("\ud83d", [])]):
            uri = client.open(f"untitled:{number}", MISSPELT.replace("Sample", f"a{odd}b"))
            self.assertEqual(client.codes(uri), [*codes, "unknown-attribute"])

    def test_each_spelling_of_a_uri_is_the_same_document(self):
        self.write("a b+é@(1).mvdxml", VIEW)
        names = ["a%20b%2B%C3%A9%40%281%29", "a%20b+%c3%a9@(1)", "a%20b%2b%c3%a9%40(1)"]
        uris = [f"{self.folder.as_uri()}/{name}.mvdxml" for name in names]
        client = self.serve({})
        client.open(uris[1], VIEW)
        params = client.at(uris[1], f'ref="$0{TEMPLATE_UUID}')
        for uri in uris:
            params["textDocument"]["uri"] = uri
            [target] = client.request("textDocument/definition", params)
            self.assertEqual(target["uri"], uris[1])

    def test_closing_clears_the_diagnostics(self):
        client = self.serve()
        uri = client.open(self.write("a.mvdxml", MISSPELT))
        self.assertEqual(client.codes(uri), ["unknown-attribute"])
        client.replace(uri, "Tag", "Tga")
        client.close_document(uri)
        self.assertEqual(client.codes(uri), [])

    def test_random_edits_end_with_the_diagnostics_of_a_fresh_document(self):
        chance = random.Random(1)
        client = self.serve()
        text = WIDE
        uri = client.open("untitled:edited", text)
        for _ in range(10):
            for _ in range(10):
                start = chance.randrange(len(text))
                end = min(len(text), start + chance.randrange(4))
                new = chance.choice(["", "\n", "é", "😀", "<", '"', "x"])
                edited = {"start": position_at(text, start), "end": position_at(text, end)}
                client.change(uri, {"range": edited, "text": new})
                text = text[:start] + new + text[end:]
            fresh = self.serve()
            self.assertEqual(client.diagnostics(uri), fresh.diagnostics(fresh.open(uri, text)))
