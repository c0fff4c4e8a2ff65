"""Writes a view from an empty file, taking every name from completion, and checks the example."""

import json
import re
from pathlib import Path

from tests.support.lsp_client import MvdlsTest, index_at, position_at

MODEL = Path("examples/cabin.ifc").resolve()
TAB_STOP = re.compile(r"\$(\d+)|\$\{(\d+):([^}]*)\}")


class Editor:
    """A buffer with a cursor and tab stops. Each key press reaches the server as one edit."""

    def __init__(self, client, path):
        self.client = client
        self.uri = client.open(path, "")
        self.text = ""
        self.cursor = 0
        self.stops = []

    def replace(self, start, end, new):
        span = {"start": position_at(self.text, start), "end": position_at(self.text, end)}
        self.client.change(self.uri, {"range": span, "text": new})
        self.text = self.text[:start] + new + self.text[end:]
        grown = len(new) - (end - start)
        self.stops = [stop + grown if stop >= end else stop for stop in self.stops]
        self.cursor = start + len(new)

    def type(self, keys):
        for key in keys:
            self.replace(self.cursor, self.cursor, key)

    def tab(self):
        self.cursor = self.stops.pop(0)

    def go_past(self, text):
        self.cursor = self.text.index(text, self.cursor) + len(text)

    def take(self, keys, label=None):
        """Types, then accepts the item with that label; without one, the first."""
        self.type(keys)
        position = position_at(self.text, self.cursor)
        items = self.client.request(
            "textDocument/completion", {"textDocument": {"uri": self.uri}, "position": position}
        )["items"]
        chosen = [item for item in items if label in (None, item["label"])]
        assert chosen, f"{label} is not in {[item['label'] for item in items]} after\n{self.text}"
        edit = chosen[0]["textEdit"]
        start, end = (index_at(self.text, edit["range"][side]) for side in ("start", "end"))
        if chosen[0].get("insertTextFormat") == 2:
            self.expand(start, end, edit["newText"])
        else:
            self.replace(start, end, edit["newText"])

    def expand(self, start, end, snippet):
        defaults = {int(stop[2]): stop[3] for stop in TAB_STOP.finditer(snippet) if stop[2]}
        text, done, stops = "", 0, {}
        for stop in TAB_STOP.finditer(snippet):
            number = int(stop[1] or stop[2])
            text += snippet[done : stop.start()] + defaults.get(number, "")
            stops.setdefault(number, start + len(text))
            done = stop.end()
        self.replace(start, end, text + snippet[done:])
        last = stops.pop(0, self.cursor)
        self.stops = [stops[number] for number in sorted(stops)] + [last]
        self.tab()

    def fill(self, *values):
        """Fills tab stops with free text, or with what completion makes of `(keys, label)`."""
        for value in values:
            if isinstance(value, str):
                self.type(value)
            else:
                self.take(*value)
            self.tab()

    def term(self, rule_id, *value):
        self.take(rule_id, rule_id)
        self.take("[V", "Value")
        self.take("", "=")
        self.take(*value)

    def conjoin(self):
        self.take(" A", "AND")
        self.type(" ")


class AuthoringTest(MvdlsTest):
    def write_property_set(self, editor):
        editor.take("<Con", "ConceptTemplate")
        editor.fill("Property set", "", ("PropertySet", "IfcPropertySet"))
        editor.take("<Ru", "Rules")
        editor.take("<Attr", "AttributeRule")
        editor.take("Na", "Name")
        editor.go_past('"')
        editor.take(" Ru", "RuleID")
        editor.fill(("Prop", "PropertySetName"))
        editor.go_past("/>")
        editor.take("\nHasP", "HasProperties › …")
        editor.fill(("Single", "IfcPropertySingleValue"))
        editor.take("Nam", "Name")
        editor.tab()
        editor.take("\nNom", "NominalValue")
        editor.go_past("</ConceptTemplate>")

    def write_object_properties(self, editor):
        editor.take("\n<", "ConceptTemplate")
        editor.fill("Wall properties", "", ("IfcWall",))
        editor.take("IsDef", "IsDefinedBy › IfcRelDefinesByProperties")
        editor.take("<Attr", "AttributeRule step")
        editor.fill(("RelatingP",), ("IfcPropertySet",))
        editor.take("<Ref", "References")
        editor.take("<", "Template")
        editor.fill(("set", "Property set"))
        editor.go_past("</Templates>")

    def write_property_test(self, editor, prop):
        editor.take("\n<TemplateR", "TemplateRules")
        editor.fill(("a", "and"))
        editor.take("<", "TemplateRule")
        editor.term("PropertySetName", "'Pset_W", "Pset_WallCommon")
        editor.conjoin()
        editor.term("Name", "'" + prop[:3], prop)
        editor.conjoin()

    def write_view(self, editor):
        editor.take("\n<", "Views")
        editor.take("<", "ModelView")
        editor.fill("Brandschutz für Wände", "")
        editor.take("<Ex", "ExchangeRequirements")
        editor.take("<", "ExchangeRequirement")
        editor.fill("Permit")
        editor.go_past("</ExchangeRequirements>")
        editor.take("\n<", "Roots")
        editor.take("<", "ConceptRoot")
        editor.fill("External walls", ("wall",))

        editor.take("<App", "Applicability")
        editor.take("<")
        editor.fill(("",))  # The template that fits a wall comes first.
        self.write_property_test(editor, "IsExternal")
        editor.term("NominalValue", "", "TRUE")
        editor.go_past("</Applicability>")

        editor.take("\n<", "Concepts")
        editor.take("<", "Concept")
        editor.fill("External walls have a fire rating")
        editor.take("<")
        editor.fill(("wall prop",))
        editor.take("\n<Req", "Requirements")
        editor.take("<", "Requirement")
        editor.fill(("Per",), ("man",))
        editor.go_past("</Requirements>")
        self.write_property_test(editor, "FireRating")
        editor.take("Nom", "NominalValue")
        editor.take("[E", "Exists")
        editor.take("=T", "TRUE")

    def test_a_view_written_by_completion_finds_the_unrated_walls(self):
        client = self.serve()
        editor = Editor(client, self.folder / "walls.mvdxml")
        editor.take("<", "mvdXML")
        editor.fill("Walls")
        editor.take("<Te", "Templates")
        self.write_property_set(editor)
        self.write_object_properties(editor)
        self.write_view(editor)
        self.assertEqual(client.diagnostics(editor.uri), [], editor.text)

        view = self.write("walls.mvdxml", editor.text)
        run = self.mvdls("check", view, MODEL, "--all", "--format", "json")
        self.assertEqual(run.returncode, 1, run.stderr)
        [concept] = json.loads(run.stdout)["models"][0]["concepts"]
        # The south wall's rating is on its type, which this template does not follow.
        self.assertEqual(
            {wall["name"]: wall["verdict"] for wall in concept["instances"]},
            {"North wall": "pass", "East wall": "pass", "South wall": "fail", "West wall": "fail"},
        )

    def test_the_snippet_for_a_new_document_has_no_faults(self):
        client = self.serve()
        editor = Editor(client, self.folder / "new.mvdxml")
        editor.take("", "mvdXML document")
        self.assertEqual(client.diagnostics(editor.uri), [], editor.text)

    def test_a_client_without_snippets_can_write_a_template(self):
        client = self.serve(capabilities={})
        editor = Editor(client, self.folder / "plain.mvdxml")
        editor.take("<Con")
        editor.take(" uu")
        editor.type(' name="Größe"')
        editor.take(' applicableSchema="')
        editor.take(' applicableEntity="IfcDoo', "IfcDoor")
        editor.take(">\n<Ru")
        editor.take(">\n<")
        editor.take(' AttributeName="OverallW')
        editor.take("/>\n</")
        editor.take("\n</")
        self.assertEqual(client.diagnostics(editor.uri), [], editor.text)
        self.assertIn('"OverallWidth"/>\n</Rules>\n</ConceptTemplate>', editor.text)
