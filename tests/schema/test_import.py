"""`mvdls schema import`, and a user's own schema in `mvdls lint`."""

from pathlib import Path

from tests.support.lsp_client import MvdlsTest

SHED = Path("tests/fuzz/seeds/express/shed.exp").resolve()
TEMPLATE = """<ConceptTemplate uuid="0a0a0a0a-0000-4000-8000-000000000001" name="Planks"
    applicableSchema="Shed" applicableEntity="Plank">
  <Rules><AttributeRule AttributeName="Widht"/></Rules>
</ConceptTemplate>"""


class ImportTest(MvdlsTest):
    def test_writes_a_table(self):
        result = self.mvdls("schema", "import", SHED)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertIn("mvdls-schema 1 Shed\n", result.stdout)
        self.assertIn("enum Colour RED GREEN\n", result.stdout)

    def test_reads_utf16(self):
        wide = self.write("wide.exp", SHED.read_text().encode("utf-16"))
        expected = self.mvdls("schema", "import", SHED).stdout
        self.assertEqual(self.mvdls("schema", "import", wide).stdout, expected)

    def test_a_fault_names_its_line_and_keeps_the_old_table(self):
        table = self.write("old.schema", "old")
        self.write("bad.exp", "SCHEMA S;\nENTITY A;\n  x : Missing;\nEND_ENTITY;\nEND_SCHEMA;")
        result = self.mvdls("schema", "import", "bad.exp", "-o", table)
        self.assertEqual(result.returncode, 2)
        self.assertIn("bad.exp:3: 'Missing' is not declared", result.stderr)
        self.assertEqual(table.read_text(), "old")

    def test_lint_takes_an_express_file_or_its_table(self):
        view = self.write("planks.mvdxml", TEMPLATE)
        self.mvdls("schema", "import", SHED, "-o", "shed.schema")
        for schema in (SHED, "shed.schema"):
            result = self.mvdls("lint", view, "--schema", schema)
            self.assertEqual(result.returncode, 1, result.stderr)
            self.assertIn("Plank has no attribute 'Widht'; did you mean 'Width'?", result.stdout)
            self.assertNotIn("unknown-schema", result.stdout)
