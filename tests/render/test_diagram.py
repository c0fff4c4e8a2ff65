"""`mvdls diagram` and the request `mvdls/diagram`, as a black box."""

import re
from pathlib import Path
from xml.etree import ElementTree

from tests.support.lsp_client import CORPUS, MvdlsTest, RpcError, needs_corpus, text_in

TOP = Path.cwd()
EXAMPLE = TOP / "examples/handover.mvdxml"
MODEL = TOP / "examples/cabin.ifc"
SVG = "{http://www.w3.org/2000/svg}"

LIBRARY = """<ConceptTemplate uuid="b2" name="Naming" applicableEntity="IfcRoot">
<!--😀--><Rules><AttributeRule AttributeName="Name" RuleID="Name"/></Rules></ConceptTemplate>"""
VIEW = """<mvdXML>
<Templates><ConceptTemplate uuid="a1" name="Storey" applicableEntity="IfcWall"><Rules>
  <AttributeRule AttributeName="ContainedInStructure"><EntityRules>
    <EntityRule EntityName="IfcRelContainedInSpatialStructure"><AttributeRules>
      <AttributeRule AttributeName="RelatingStructure"><EntityRules>
        <EntityRule EntityName="IfcBuildingStorey">
          <References><Template ref="b2"/></References></EntityRule>
        <EntityRule EntityName="IfcSite"/>
      </EntityRules></AttributeRule>
    </AttributeRules></EntityRule>
  </EntityRules></AttributeRule>
</Rules></ConceptTemplate></Templates>
<Views><ModelView><Roots><ConceptRoot applicableRootEntity="IfcWall"><Concepts>
  <Concept name="Named"><Template ref="b2"/></Concept>
</Concepts></ConceptRoot></Roots></ModelView></Views>
</mvdXML>"""
COUNTS = {
    "IfcWall": "5",
    "IfcRelContainedInSpatialStructure": "1",
    "IfcBuildingStorey": "1",
    "IfcSite": "0",
}


def parts(svg, kind):
    """The boxes or rows of a diagram, by their first text that is no keyword."""
    found = {}
    for group in ElementTree.fromstring(svg).iter(f"{SVG}g"):
        if kind in group.get("class").split():
            texts = [text.text for text in group.iter(f"{SVG}text") if text.text != "INV"]
            found[texts[0]] = group
    return found


def counts(svg):
    return {name: box.get("data-count") for name, box in parts(svg, "mvd-box").items()}


class DiagramTest(MvdlsTest):
    def setUp(self):
        super().setUp()
        self.view = self.write("view.mvdxml", VIEW)
        self.library = self.write("library.mvdxml", LIBRARY)


class CommandTest(DiagramTest):
    def diagram(self, *words, **run):
        done = self.mvdls("diagram", *words, **run)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_references_are_followed_into_libraries(self):
        alone = self.diagram("view.mvdxml", "--template", "a1")
        self.assertEqual(list(parts(alone, "mvd-faulty")), ["missing template"])
        svg = self.diagram("view.mvdxml", "--template", "storey", "--templates", "library.mvdxml")
        self.assertEqual(parts(svg, "mvd-faulty"), {})
        row = parts(svg, "mvd-row")["Name"]
        self.assertEqual(Path(row.get("data-file")).name, "library.mvdxml")
        self.assertEqual(row.get("data-range"), "2:16-2:67")

    def test_faults_are_marked_by_their_configured_level(self):
        path = self.write(
            "a.mvdxml", LIBRARY.replace('AttributeName="Name"', 'AttributeName="name"')
        )
        self.assertEqual(parts(self.diagram(path), "mvd-faulty"), {})
        self.write(".mvdls.json", '{"rules": {"name-case": "error"}}')
        self.assertEqual(len(parts(self.diagram(path), "mvd-faulty")), 1)
        self.assertEqual(self.mvdls("docs", path, "-o", "site").returncode, 0)
        [page] = (self.folder / "site/templates").iterdir()
        self.assertIn('class="faults"', page.read_text())
        client = self.serve()
        drawn = client.request("mvdls/diagram", {"textDocument": {"uri": client.open(path)}})
        self.assertEqual(len(parts(drawn["svg"], "mvd-faulty")), 1)

    def test_boxes_show_how_many_instances_reach_them(self):
        svg = self.diagram(self.view, "--model", MODEL, "--templates", self.library)
        self.assertEqual(counts(svg), COUNTS)
        self.assertIn("instances in cabin.ifc", svg)
        self.assertEqual(set(counts(self.diagram(self.view)).values()), {None})

    def test_only_the_automatic_theme_has_a_style_sheet(self):
        auto, light, dark = (
            self.diagram(self.view, "--theme", t) for t in ("auto", "light", "dark")
        )
        self.assertIn("prefers-color-scheme", auto)
        self.assertNotIn("<style", light + dark)
        self.assertNotEqual(light, dark)

    def test_refusals_name_their_cause_and_write_nothing(self):
        for words, cause in [
            ((self.view, "--template", "Story"), "did you mean 'Storey'?"),
            ((EXAMPLE,), "choose one of its templates with --template"),
            ((self.view, "--model", "absent.ifc"), "absent.ifc"),
            ((self.write("empty.mvdxml", "<mvdXML/>"),), "holds no ConceptTemplate"),
            ((self.folder,), "is a folder"),
        ]:
            with self.subTest(cause):
                done = self.mvdls("diagram", *words, "-o", "out.svg")
                self.assertEqual(done.returncode, 2)
                self.assertIn(cause, done.stderr)
                self.assertFalse((self.folder / "out.svg").exists())

    def test_the_picture_in_the_documentation_is_current(self):
        words = ["--template", "Object Properties", "--model", "examples/cabin.ifc"]
        self.assertEqual(
            self.diagram("examples/handover.mvdxml", *words, cwd=TOP),
            (TOP / "docs/images/object-properties.svg").read_text(encoding="utf-8"),
            "draw it again with the command in docs/pictures.md",
        )

    @needs_corpus
    def test_a_pasted_page_has_the_boxes_of_its_published_figure(self):
        for name in (
            "product-geometric-representation",
            "product-type-shape",
            "type-body-geometry",
        ):
            page = CORPUS / "pages" / f"{name}.txt"
            (figure,) = re.findall(r"^[\w ]+?(Ifc\w+)\s*$", page.read_text("utf-8")[:2000], re.M)
            published = set(re.findall(r"Ifc.+?(?=Ifc|$)", figure))
            self.assertEqual(set(parts(self.diagram(page), "mvd-box")), published)


class RequestTest(DiagramTest):
    def test_it_draws_the_template_at_the_cursor_or_that_of_the_concept(self):
        client = self.serve()
        uri = client.open(self.view)
        client.settle()
        own = client.request("mvdls/diagram", client.at(uri, "IfcSite"))
        self.assertEqual((own["title"], own["uuid"], own["model"]), ("Storey", "a1", None))
        used = client.request("mvdls/diagram", client.at(uri, "Named"))
        self.assertEqual(used["location"]["uri"], self.library.as_uri())
        document = {"textDocument": {"uri": uri}}
        self.assertEqual(client.request("mvdls/diagram", document), own)
        self.assertEqual(client.request("mvdls/diagram", {**document, "uuid": "B2"}), used)
        self.assertIsNone(client.request("mvdls/diagram", client.at(uri, "<mvdXML")))

    def test_rows_carry_editor_ranges_and_follow_edits(self):
        client = self.serve()
        uri = client.open(self.library)
        client.replace(uri, 'AttributeName="Name"', 'AttributeName="Nmae"')
        svg = client.request("mvdls/diagram", {**client.at(uri, "Nmae"), "theme": "dark"})["svg"]
        self.assertNotIn("<style", svg)
        row = parts(svg, "mvd-faulty")["Nmae"]
        self.assertEqual(row.get("data-uri"), uri)
        a, b, c, d = map(int, re.split("[:-]", row.get("data-range")))
        span = {"start": {"line": a, "character": b}, "end": {"line": c, "character": d}}
        expected = '<AttributeRule AttributeName="Nmae" RuleID="Name"/>'
        self.assertEqual(text_in(client.texts[uri], span), expected)

    def test_a_loaded_model_is_counted(self):
        client = self.serve(options={"models": [str(MODEL)]})
        uri = client.open(self.view)
        client.settle()
        result = client.request("mvdls/diagram", {"textDocument": {"uri": uri}, "uuid": "a1"})
        self.assertEqual(Path(result["model"]).name, "cabin.ifc")
        self.assertEqual(counts(result["svg"]), COUNTS)

    def test_wrong_parameters_are_refused(self):
        client = self.serve()
        document = {"textDocument": {"uri": client.open(self.view)}}
        for key, value in (("theme", "sepia"), ("position", 3), ("uuid", 3)):
            with self.assertRaisesRegex(RpcError, key) as caught:
                client.request("mvdls/diagram", {**document, key: value})
            self.assertEqual(caught.exception.code, -32602)
