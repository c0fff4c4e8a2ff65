"""`mvdls lint` on real files."""

import csv
import json
from collections import Counter

from tests.support.lsp_client import CORPUS, MvdlsTest, needs_corpus

TABLED_CODES = {
    "unknown-entity",
    "unknown-attribute",
    "incompatible-entity",
    "unresolved-reference",
    "duplicate-uuid",
}
PAGE = "pages/product-geometric-representation.txt"


@needs_corpus
class CorpusTest(MvdlsTest):
    def lint(self, name, *arguments):
        """The findings in one file, each with the text that it marks."""
        result = self.mvdls("lint", name, *arguments, "--format", "json", cwd=CORPUS)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        lines = (CORPUS / name).read_text(encoding="utf-8-sig").split("\n")
        return [
            {**each, "text": lines[each["line"] - 1][each["column"] - 1 : each["endColumn"] - 1]}
            for each in json.loads(result.stdout)["diagnostics"]
            if each["file"] == name
        ]

    def test_findings_equal_the_expected_table(self):
        with (CORPUS / "expected/lint.tsv").open(encoding="utf-8") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        paths = [*(CORPUS / "pages").iterdir(), *(CORPUS / "views").iterdir()]
        names = sorted(path.relative_to(CORPUS).as_posix() for path in paths)
        self.assertLessEqual({row["file"] for row in rows}, set(names))
        for name in names:
            own = [(int(r["line"]), r["code"], r["value"]) for r in rows if r["file"] == name]
            optional = {line for line, code, _ in own if code == "either"}
            with self.subTest(name):
                found = [
                    (each["line"], each["code"], each["text"])
                    for each in self.lint(name)
                    if each["code"] in TABLED_CODES and each["line"] not in optional
                ]
                self.assertCountEqual(found, [row for row in own if row[1] != "either"])

    def test_a_pasted_page_points_to_the_schema_that_has_its_names(self):
        found = self.lint(PAGE)
        errors = [each for each in found if each["severity"] == "error"]
        self.assertEqual(
            Counter(each["code"] for each in errors), {"unknown-entity": 36, "unknown-attribute": 4}
        )
        elsewhere = [each["text"] for each in errors if "IFC4X3" not in each["message"]]
        self.assertEqual(elsewhere, ["IfcVoxelGrid"])
        doubly_quoted = [each["severity"] for each in found if each["code"] == "rule-syntax"]
        self.assertEqual(doubly_quoted, ["warning"] * 16)

    def test_under_that_schema_one_name_is_left(self):
        found = self.lint(PAGE, "--schema", "IFC4X3")
        errors = [each["text"] for each in found if each["severity"] == "error"]
        self.assertEqual(errors, ["IfcVoxelGrid"])

    def test_another_page_resolves_some_references(self):
        def unresolved(*others):
            return sum(each["code"] == "unresolved-reference" for each in self.lint(PAGE, *others))

        self.assertEqual((unresolved(), unresolved("pages/geometry.txt")), (25, 19))
