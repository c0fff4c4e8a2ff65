"""Runs the examples of docs/diagnostics.md."""

import json
import re
from pathlib import Path

from tests.support.lsp_client import MvdlsTest

PAGE = Path("docs/diagnostics.md").read_text(encoding="utf-8")
EXAMPLES = {
    section.split("\n", 1)[0]: re.findall(r"^```xml\n(.*?)^```", section, re.DOTALL | re.MULTILINE)
    for section in PAGE.split("\n## ")[1:]
}
VIEW, LIBRARY = EXAMPLES.pop("The view around the examples")
LIVE_CODES = ("check-failed", "check-not-evaluated")
XSD = """<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="ConceptTemplate"><complexType>
    <attribute name="author" use="required"/><anyAttribute processContents="skip"/>
  </complexType></element>
</schema>"""
MODEL = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCWALL('0000000000000000000001',$,'North',$,$,$,$,$,$);
ENDSEC;
END-ISO-10303-21;
"""


class ReferenceTest(MvdlsTest):
    def write_view(self, example):
        first = re.match(r"<(\w+)", example)
        if first:
            place = f"<!-- {first[1]} -->"
            self.assertIn(place, VIEW)
            example = VIEW.replace(place, example)
        return self.write("view.mvdxml", example)

    def codes(self, example, *options):
        library = self.write("library.mvdxml", LIBRARY)
        view = self.write_view(example)
        result = self.mvdls("lint", view, "--templates", library, "--format", "json", *options)
        return [found["code"] for found in json.loads(result.stdout)["diagnostics"]]

    def concept(self, example):
        model = self.write("wall.ifc", MODEL)
        result = self.mvdls("check", self.write_view(example), model, "--format", "json", "--all")
        return json.loads(result.stdout)["models"][0]["concepts"][0]

    def test_every_code_has_a_section(self):
        table = Path("core/lint/codes.def").read_text(encoding="utf-8")
        self.assertCountEqual(EXAMPLES, re.findall(r'^MVD_CODE\(\w+, "(.*?)"', table, re.MULTILINE))

    def test_a_wrong_example_has_its_code_alone_and_a_right_one_has_none(self):
        for code, (wrong, right) in EXAMPLES.items():
            options = ("--xsd", self.write("own.xsd", XSD)) if code == "xsd" else ()
            with self.subTest(code):
                self.assertEqual(self.codes(right, *options), [])
                if code not in LIVE_CODES:
                    self.assertEqual(self.codes(wrong, *options), [code])

    def test_the_examples_of_live_checking(self):
        failed, passed = map(self.concept, EXAMPLES["check-failed"])
        self.assertEqual([each["verdict"] for each in failed["instances"]], ["fail"])
        self.assertEqual([each["verdict"] for each in passed["instances"]], ["pass"])
        broken, mended = map(self.concept, EXAMPLES["check-not-evaluated"])
        self.assertEqual((broken["evaluated"], mended["evaluated"]), (False, True))
