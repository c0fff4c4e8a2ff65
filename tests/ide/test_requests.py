"""The editor features over the wire: their shapes, and the forms that each client announced."""

from pathlib import Path

from tests.support.lsp_client import (
    FULL_CAPABILITIES,
    MvdlsTest,
    RpcError,
    apply_edits,
    index_at,
    position_at,
    text_in,
)

LIBRARY = """<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1"><Templates>
<ConceptTemplate name="Größe 😀" uuid="t1" applicableSchema="IFC4" applicableEntity="IfcDoor">
<Definitions><Definition><Link title="é" href="my docs/tür.html"/></Definition></Definitions>
<Rules>
<AttributeRule Description="😀" AttributeName="OverallWidth" RuleID="Width"/>
</Rules>
</ConceptTemplate>
</Templates></mvdXML>
"""
VIEW = """<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1"><Views>
<ModelView uuid="v1" name="View" applicableSchema="IFC4"><Roots>
<ConceptRoot uuid="r1" applicableRootEntity="IfcDoor"><Concepts>
<Concept name="Wide 😀" uuid="c1"><Template ref="t1"/>
<TemplateRules><TemplateRule Description="😀" Parameters="Width[Value]&gt;=900"/></TemplateRules>
</Concept>
</Concepts></ConceptRoot>
</Roots></ModelView>
</Views></mvdXML>
"""
INVALID_PARAMS = -32602


class RequestTest(MvdlsTest):
    def start(self, capabilities=None, options=None):
        self.library = self.write("lib ü.mvdxml", LIBRARY).as_uri()
        self.client = self.serve(capabilities, options)
        self.view = self.client.open(self.write("view.mvdxml", VIEW))
        self.client.settle()

    def ask(self, method, marked, uri=None, **more):
        params = {**self.client.at(uri or self.view, marked), **more}
        return self.client.request(f"textDocument/{method}", params)

    def ask_document(self, method, uri=None, **more):
        params = {"textDocument": {"uri": uri or self.view}, **more}
        return self.client.request(f"textDocument/{method}", params)

    def open_library(self):
        return self.client.open(self.library, LIBRARY)

    def test_every_feature_is_announced(self):
        self.start()
        features = (
            "completion hover definition references documentHighlight documentSymbol "
            "workspaceSymbol callHierarchy codeLens foldingRange selectionRange "
            "linkedEditingRange documentLink inlayHint semanticTokens"
        )
        for feature in features.split():
            self.assertIn(f"{feature}Provider", self.client.capabilities)

    def test_definitions_are_links_only_for_clients_that_take_them(self):
        self.start()
        [link] = self.ask("definition", "Wid$0th[")
        self.assertEqual(text_in(VIEW, link["originSelectionRange"]), "Width")
        self.assertEqual(text_in(LIBRARY, link["targetSelectionRange"]), "Width")
        self.start({})
        [location] = self.ask("definition", 'ref="$0t1')
        self.assertEqual(location["uri"], self.library)
        self.assertEqual(text_in(LIBRARY, location["range"]), "t1")

    def test_references_and_highlights(self):
        self.start()
        for with_declaration, uris in ((True, [self.library, self.view]), (False, [self.view])):
            context = {"includeDeclaration": with_declaration}
            found = self.ask("references", "$0Width[", context=context)
            self.assertEqual([location["uri"] for location in found], uris)
        [highlight] = self.ask("documentHighlight", "$0Width[")
        self.assertEqual((text_in(VIEW, highlight["range"]), highlight["kind"]), ("Width", 2))

    def test_hover_is_markdown_only_for_clients_that_take_it(self):
        for capabilities, kind, start in (
            (None, "markdown", "**Größe"),
            ({}, "plaintext", "Größe"),
        ):
            self.start(capabilities)
            hover = self.ask("hover", 'ref="$0t1')
            self.assertEqual(hover["contents"]["kind"], kind)
            self.assertTrue(hover["contents"]["value"].startswith(start))
            self.assertEqual(text_in(VIEW, hover["range"]), "t1")
        self.assertIsNone(self.ask("hover", "9$000"))

    def test_the_outline_is_a_tree_only_for_clients_that_take_one(self):
        self.start()
        [view] = self.ask_document("documentSymbol")
        [concept] = view["children"][0]["children"]
        self.assertEqual((concept["name"], concept["detail"]), ("Wide 😀", "Größe 😀"))
        self.assertEqual(text_in(VIEW, concept["selectionRange"]), "Wide 😀")
        self.start({})
        self.assertEqual(
            [(s["name"], s.get("containerName")) for s in self.ask_document("documentSymbol")],
            [("View", None), ("IfcDoor", "View"), ("Wide 😀", "IfcDoor")],
        )

    def test_workspace_symbols_include_files_that_are_not_open(self):
        self.start()
        [symbol] = self.client.request("workspace/symbol", {"query": "grö"})
        self.assertEqual(symbol["location"]["uri"], self.library)

    def test_the_call_hierarchy_survives_an_edit(self):
        self.start()
        [template] = self.ask("prepareCallHierarchy", 'ref="$0t1')
        [call] = self.client.request("callHierarchy/incomingCalls", {"item": template})
        self.assertEqual(call["from"]["name"], "Wide 😀")
        self.assertEqual([text_in(VIEW, span) for span in call["fromRanges"]], ["t1"])
        self.client.replace(self.view, "<Views>", "<Views>\n\n\n")
        [call] = self.client.request("callHierarchy/outgoingCalls", {"item": call["from"]})
        self.assertEqual(call["to"], template)

    def test_a_lens_counts_uses(self):
        self.start()
        [lens] = self.ask_document("codeLens", self.open_library())
        self.assertEqual(lens["command"]["title"], "1 use")
        [argument] = lens["command"]["arguments"]
        self.assertEqual(argument["position"], position_at(LIBRARY, LIBRARY.index("t1")))

    def test_folds_keep_to_the_clients_limit(self):
        self.start({"textDocument": {"foldingRange": {"rangeLimit": 2}}})
        self.assertEqual(
            self.ask_document("foldingRange"),
            [{"startLine": 0, "endLine": 7}, {"startLine": 1, "endLine": 6}],
        )

    def test_selections_and_tag_pairs(self):
        self.start()
        positions = [position_at(VIEW, VIEW.index(word)) for word in ("900", "Wide")]
        number, name = self.ask_document("selectionRange", positions=positions)
        self.assertEqual(text_in(VIEW, number["range"]), "900")
        self.assertEqual(text_in(VIEW, number["parent"]["range"]), "Width[Value]&gt;=900")
        self.assertEqual(text_in(VIEW, name["range"]), "Wide 😀")
        pair = self.ask("linkedEditingRange", "</Templ$0ateRules")["ranges"]
        self.assertEqual([text_in(VIEW, span) for span in pair], ["TemplateRules"] * 2)

    def test_a_relative_link_starts_at_the_document(self):
        self.start()
        [link] = self.ask_document("documentLink", self.open_library())
        self.assertEqual(link["target"], (self.folder / "my docs/tür.html").as_uri())
        self.assertEqual(text_in(LIBRARY, link["range"]), "my docs/tür.html")

    def test_a_hint_names_the_target(self):
        self.start()
        whole = {"start": position_at(VIEW, 0), "end": position_at(VIEW, len(VIEW))}
        [hint] = self.ask_document("inlayHint", range=whole)
        self.assertEqual(hint["label"], "Größe 😀")
        self.assertTrue(VIEW[: index_at(VIEW, hint["position"])].endswith('ref="t1"'))

    def test_tokens_count_in_the_agreed_unit(self):
        line = VIEW.split("\n")[4]
        for encoding, codec, width in (("utf-16", "utf-16-le", 2), ("utf-8", "utf-8", 1)):
            self.start(options={"positionEncoding": encoding})
            types = self.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
            column = len(line[: line.index("Width")].encode(codec)) // width
            expected = [
                *(4, column, 5, types.index("variable"), 0),
                *(0, 5, 7, types.index("property"), 0),
                *(0, 7, 5, types.index("operator"), 0),
                *(0, 5, 3, types.index("number"), 0),
            ]
            self.assertEqual(self.ask_document("semanticTokens/full")["data"], expected)
        before = {"start": {"line": 0, "character": 0}, "end": {"line": 4, "character": 0}}
        self.assertEqual(self.ask_document("semanticTokens/range", range=before)["data"], [])

    def test_a_completion_edit_is_right_after_wide_characters(self):
        self.start({})
        self.client.replace(self.view, 'ref="t1"', 'ref="grö')
        [item] = self.ask("completion", "grö$0")["items"]
        self.assertEqual(apply_edits(self.client.texts[self.view], [item["textEdit"]]), VIEW)
        self.assertTrue(item["filterText"].startswith("grö"))
        self.assertIn("RuleIDs: Width", self.resolve(item)["documentation"])

    def resolve(self, item):
        return self.client.request("completionItem/resolve", item)

    def test_completion_uses_only_what_the_client_announced(self):
        self.start({})
        for item in self.ask("completion", "<Rules>$0", self.open_library())["items"]:
            self.assertNotIn("$", item["textEdit"]["newText"])
            self.assertFalse({"insertTextFormat", "command"} & set(item))
        completion = {
            **FULL_CAPABILITIES["textDocument"]["completion"],
            "completionList": {"itemDefaults": ["editRange"]},
        }
        commands = {"commands": {"commands": ["editor.action.triggerSuggest"]}}
        self.start({"textDocument": {"completion": completion}, "experimental": commands})
        found = self.ask("completion", "<Rules>$0", self.open_library())
        first = found["items"][0]
        self.assertEqual(text_in(LIBRARY, found["itemDefaults"]["editRange"]), "")
        self.assertEqual(first["textEditText"], '<AttributeRule AttributeName="$1"/>$0')
        self.assertEqual(first["command"]["command"], "editor.action.triggerSuggest")
        [item] = self.ask("completion", "OverallWidth$0", self.library)["items"]
        self.assertEqual(self.resolve(item)["documentation"]["kind"], "markdown")

    def test_a_typed_space_opens_no_list_between_tags(self):
        self.start()
        context = {"triggerKind": 2, "triggerCharacter": " "}
        self.assertEqual(self.ask("completion", "<Roots>$0", context=context)["items"], [])
        self.assertNotEqual(self.ask("completion", "<Roots>$0")["items"], [])

    def test_completion_counts_the_values_of_a_loaded_model(self):
        client = self.serve(options={"models": [str(Path("examples/cabin.ifc").resolve())]})
        text = Path("examples/handover.mvdxml").read_text(encoding="utf-8")
        uri = client.open(self.write("handover.mvdxml", text))
        client.settle()
        client.replace(uri, "OwnValue[Value]='F90'\"/>", "OwnValue[Value]='F")
        items = client.request("textDocument/completion", client.at(uri, "OwnValue[Value]='F$0"))
        self.assertEqual(
            sorted((item["label"], item["detail"]) for item in items["items"]),
            [("F30", "1× in the model"), ("F90", "1× in the model")],
        )

    def test_a_constraint_is_offered_the_values_that_it_could_test(self):
        client = self.serve(options={"models": [str(Path("examples/cabin.ifc").resolve())]})
        for number, (rule_id, typed) in enumerate(
            (("", "[Value]='We$0'\"/>"), ('RuleID="N"', "[Value]='We$0"), ('RuleID="N"', "N=We$0"))
        ):
            text = (
                f'<ConceptTemplate applicableEntity="IfcWall"><Rules>'
                f'<AttributeRule AttributeName="Name" {rule_id}><Constraints>\n'
                f'<Constraint Expression="{typed.replace("$0", "")}\n'
                f"</Constraints></AttributeRule></Rules></ConceptTemplate>"
            )
            uri = client.open(self.write(f"{number}.mvdxml", text))
            client.settle()
            items = client.request("textDocument/completion", client.at(uri, typed))["items"]
            self.assertEqual([item["label"] for item in items], ["West wall"], typed)

    def test_malformed_parameters_are_refused(self):
        self.start()
        for method, params in (
            ("workspace/symbol", {}),
            ("callHierarchy/incomingCalls", {"item": 3}),
            ("completionItem/resolve", None),
            ("textDocument/selectionRange", {"textDocument": {"uri": self.view}, "positions": [1]}),
        ):
            with self.subTest(method), self.assertRaises(RpcError) as refusal:
                self.client.request(method, params)
            self.assertEqual(refusal.exception.code, INVALID_PARAMS)
        [sent] = self.ask("completion", 'ref="t1$0')["items"]
        for data in ("", "9 x", "9 0 IfcWall", sent["data"].split()[0] + " 99999 a.b.c", 7):
            item = {"label": "a", "data": data}
            self.assertEqual(self.resolve(item), item)
