"""Rename, code actions and formatting, as a client sees them."""

from tests.support.lsp_client import MvdlsTest, RpcError, apply_edits, text_in

LIBRARY = """<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1"
    uuid="10000000-0000-0000-0000-000000000001" name="Library">
  <Templates>
    <ConceptTemplate uuid="10000000-0000-0000-0000-000000000002" name="Identity"
        applicableSchema="IFC4" applicableEntity="IfcWall">
      <Rules>
        <AttributeRule Description="é😀" AttributeName="name" RuleID="Name"/>
        <AttributeRule AttributeName="OwnerHistory" RuleID="History">
          <EntityRules>
            <EntityRule EntityName="IFCOWNERHISTORY">
              <AttributeRules><AttributeRule AttributeName="Stat"/></AttributeRules>
            </EntityRule>
          </EntityRules>
        </AttributeRule>
      </Rules>
    </ConceptTemplate>
  </Templates>
</mvdXML>
"""
USER = """<mvdXML><Concept><Template ref="10000000-0000-0000-0000-000000000002"/>
<TemplateRule Description="😀" Parameters="Name[Value]='Name'"/></Concept></mvdXML>
"""
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}


class RewritingTest(MvdlsTest):
    def start(self, capabilities=None, text=LIBRARY):
        self.user = self.write("user.mvdxml", USER).as_uri()
        self.client = self.serve(capabilities)
        self.uri = self.client.open(self.write("library.mvdxml", text))
        self.client.settle()

    def rename(self, marked, name):
        params = {**self.client.at(self.uri, marked), "newName": name}
        return self.client.request("textDocument/rename", params)

    def actions(self, marked, **context):
        at = self.client.at(self.uri, marked)["position"]
        params = {
            "textDocument": {"uri": self.uri},
            "range": {"start": at, "end": at},
            "context": {"diagnostics": [], **context},
        }
        return self.client.request("textDocument/codeAction", params)

    def format(self, method="formatting", **params):
        return self.client.request(
            f"textDocument/{method}", {"textDocument": {"uri": self.uri}, **params}
        )

    def test_announces_only_the_forms_that_the_client_takes(self):
        full, plain = self.serve().capabilities, self.serve({}).capabilities
        self.assertEqual(full["renameProvider"], {"prepareProvider": True})
        self.assertIn("source.fixAll", full["codeActionProvider"]["codeActionKinds"])
        for key in ["rename", "codeAction", "documentFormatting", "documentRangeFormatting"]:
            self.assertIs(plain[f"{key}Provider"], True)

    def test_prepares_a_rename(self):
        self.start()
        found = self.client.request(
            "textDocument/prepareRename", self.client.at(self.uri, 'RuleID="Na$0me')
        )
        self.assertEqual((text_in(LIBRARY, found["range"]), found["placeholder"]), ("Name", "Name"))
        with self.assertRaisesRegex(RpcError, "belongs to the IFC schema"):
            self.client.request("textDocument/prepareRename", self.client.at(self.uri, "IfcWall"))

    def test_renames_in_a_file_that_is_not_open(self):
        self.start()
        library, user = self.rename('RuleID="$0Name', "Label")["documentChanges"]
        self.assertEqual(library["textDocument"], {"uri": self.uri, "version": 0})
        self.assertEqual(user["textDocument"], {"uri": self.user, "version": None})
        self.assertEqual(apply_edits(LIBRARY, library["edits"]), LIBRARY.replace('"Name', '"Label'))
        self.assertEqual(apply_edits(USER, user["edits"]), USER.replace("Name[", "Label["))

    def test_renames_with_plain_changes(self):
        self.start({})
        edit = self.rename('RuleID="$0Name', "Label")
        self.assertEqual(list(edit), ["changes"])
        self.assertEqual(set(edit["changes"]), {self.uri, self.user})

    def test_counts_lines_as_the_editor_does_below_a_lone_cr(self):
        text = "<ConceptTemplate><!--a\rb\r\r\n-->\n<AttributeRule RuleID='A'/></ConceptTemplate>"
        for options, line in [(None, 4), ({"loneCrEndsLine": False}, 2)]:
            client = self.serve(options=options)
            uri = client.open("untitled:a", text)
            at = {"line": line, "character": 23}
            params = {"textDocument": {"uri": uri}, "position": at, "newName": "B"}
            (change,) = client.request("textDocument/rename", params)["documentChanges"]
            self.assertEqual([edit["range"]["start"] for edit in change["edits"]], [at])

    def test_refuses_a_rename_with_the_reason(self):
        self.start()
        with self.assertRaisesRegex(RpcError, "already the RuleID of the rule at library.mvdxml:8"):
            self.rename('RuleID="$0Name', "History")
        with self.assertRaises(RpcError) as raised:
            self.rename('RuleID="$0Name', None)
        self.assertEqual(raised.exception.code, -32602)

    def test_a_quick_fix_names_its_diagnostic(self):
        self.start({"textDocument": {"codeAction": {**LITERALS, "isPreferredSupport": True}}})
        fix, ignore = self.actions('"$0Stat"', only=["quickfix"])
        self.assertEqual((fix["title"], fix["kind"]), ("Change to 'State'", "quickfix"))
        self.assertIn(fix["diagnostics"][0], self.client.diagnostics(self.uri))
        self.assertEqual((fix["isPreferred"], "isPreferred" in ignore), (True, False))
        fixed = apply_edits(LIBRARY, fix["edit"]["changes"][self.uri])
        self.assertEqual(fixed, LIBRARY.replace('"Stat"', '"State"'))

    def test_only_selects_kinds(self):
        self.start()

        def kinds(**context):
            return {action["kind"] for action in self.actions("IFCOWNER", **context)}

        self.assertEqual(kinds(), {"quickfix", "refactor.extract", "source.fixAll"})
        self.assertEqual(kinds(triggerKind=2), {"quickfix", "refactor.extract"})
        self.assertEqual(kinds(only=["refactor"]), {"refactor.extract"})
        self.assertEqual(kinds(only=["source"]), {"source.fixAll"})
        self.assertEqual(kinds(only=["refactor.inline", "quick"]), set())

    def test_fixes_all_that_keeps_the_meaning(self):
        self.start()
        (action,) = self.actions("<mvdXML", only=["source.fixAll"], triggerKind=2)
        fixed = apply_edits(LIBRARY, action["edit"]["documentChanges"][0]["edits"])
        expected = LIBRARY.replace('"name"', '"Name"').replace("IFCOWNERHISTORY", "IfcOwnerHistory")
        self.assertEqual(fixed, expected)
        self.client.change(self.uri, {"text": fixed})
        self.assertEqual(self.actions("<mvdXML", only=["source.fixAll"]), [])

    def test_a_client_without_literals_gets_commands(self):
        self.start({"workspace": {"applyEdit": True}})
        command = self.actions('"$0Stat"')[0]
        offered = self.client.capabilities["executeCommandProvider"]["commands"]
        self.assertIn(command["command"], offered)
        self.client.answers["workspace/applyEdit"] = lambda _: {"applied": True}
        self.client.execute(command["command"], *command["arguments"])
        self.client.settle()
        (asked,) = self.client.sent("workspace/applyEdit")
        fixed = apply_edits(LIBRARY, asked["edit"]["changes"][self.uri])
        self.assertEqual(fixed, LIBRARY.replace('"Stat"', '"State"'))

    def test_formats_with_the_options_of_the_client(self):
        text = '<mvdXML name="😀"><Templates/>\r\n<Views/></mvdXML>'
        self.start(text=text)
        edits = self.format(options={"tabSize": 3, "insertSpaces": True})
        self.assertEqual(
            apply_edits(text, edits),
            '<mvdXML name="😀">\r\n   <Templates/>\r\n   <Views/>\r\n</mvdXML>',
        )
        second_line = {"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 3}}
        options = {"tabSize": 8, "insertSpaces": False, "insertFinalNewline": True}
        edits = self.format("rangeFormatting", range=second_line, options=options)
        self.assertEqual(
            apply_edits(text, edits),
            '<mvdXML name="😀"><Templates/>\r\n\t<Views/>\r\n</mvdXML>\r\n',
        )

    def test_leaves_broken_xml_alone_with_a_message(self):
        self.start(text="<mvdXML>\n<Views></mvdXML>")
        self.assertIsNone(self.format(options={"tabSize": 2, "insertSpaces": True}))
        (shown,) = self.client.sent("window/showMessage")
        self.assertIn("library.mvdxml:2: not formatted: not well-formed XML", shown["message"])
