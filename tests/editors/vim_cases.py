"""What must work alike in Vim and Neovim. test_vim.py and test_neovim.py run these cases."""

import os
import shutil
import tempfile
from pathlib import Path

from tests.editors.terminal_editor import TOP, TerminalEditor, install_plugin

VIEW = "handover.mvdxml"
OMNI_COMPLETE = "\x18\x0f"
TEMPLATE = """<ConceptTemplate uuid="6a90d3e7-21bc-4f55-b7e8-000000000001" name="Naming"
    applicableSchema="IFC4" applicableEntity="IfcRoot">
  <Rules><AttributeRule AttributeName="Name" RuleID="Name"/></Rules>
</ConceptTemplate>
"""
LIBRARY = f"""<?xml version="1.0"?>
<!-- Shared <b>templates</b> -->
<mvdXML xmlns="http://buildingsmart-tech.org/mvd/XML/1.1" name="Library"
    uuid="6a90d3e7-21bc-4f55-b7e8-000000000002"><Templates>
{TEMPLATE}</Templates></mvdXML>
"""


def with_code(diagnostics, code):
    return [diagnostic for diagnostic in diagnostics if diagnostic["code"] == code]


class Cases:
    program = ""

    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # Each client spells such a name differently in URIs.
        self.project = self.home / "a b+é@(1)"
        shutil.copytree(TOP / "examples", self.project)
        install_plugin(self.home)
        (self.home / "bin").mkdir()
        (self.home / "bin/mvdls").symlink_to(Path(os.environ.get("MVDLS", "build/mvdls")).resolve())

    def open(self, *arguments):
        command = [self.program, *arguments]
        self.editor = TerminalEditor(command, self.home, self.project, self.home / "bin")
        self.addCleanup(lambda: self.assertEqual(self.editor.sanitizer_reports(), ""))
        self.addCleanup(self.editor.close)

    def open_example(self):
        self.open(VIEW)
        return self.wait_for_code("unknown-attribute")

    def rewrite(self, name, old, new):
        path = self.project / name
        text = path.read_text(encoding="utf-8")
        self.assertIn(old, text)
        path.write_text(text.replace(old, new), encoding="utf-8")

    def wait_for_code(self, code):
        return with_code(self.editor.wait_for("Diagnostics()", lambda d: with_code(d, code)), code)

    def wait_until_gone(self, code):
        self.editor.wait_for("Diagnostics()", lambda found: not with_code(found, code))

    def wait_for_failures(self, text, count):
        """Waits until `count` live failures mention the text."""
        self.editor.wait_for(
            "Diagnostics()",
            lambda found: (
                sum(text in d["message"] for d in with_code(found, "check-failed")) == count
            ),
        )

    def go_to(self, text):
        self.editor.command(f"call cursor(1, 1) | call search('\\C\\V{text}') | normal! zz")
        self.editor.wait_for("getline('.')[col('.') - 1:]", lambda rest: rest.startswith(text))

    def failures(self, command="MvdlsFailures"):
        before = self.editor.evaluate("getqflist({'id': 0}).id")
        self.editor.command(command)
        self.editor.wait_for(f"getqflist({{'id': 0}}).id != {before}")
        self.editor.command("cclose")
        return [entry["text"] for entry in self.editor.evaluate("getqflist()")]

    def test_a_diagnostic_goes_when_it_is_mended(self):
        (diagnostic,) = self.open_example()
        self.assertEqual(diagnostic["marked"], "RelatingOpening")
        self.assertIn("'RelatingOpeningElement'", diagnostic["message"])
        self.go_to("RelatingOpening")
        self.editor.type("eaElement")
        self.wait_until_gone("unknown-attribute")
        self.assertEqual(self.editor.evaluate("mode()"), "i", "it went while typing")

    def test_a_quick_fix_mends_it(self):
        self.open_example()
        self.go_to("RelatingOpening")
        self.editor.command("MvdlsFix")
        self.editor.answer_prompt("1")
        self.editor.wait_for("""search('"RelatingOpeningElement"', 'nw')""")
        self.wait_until_gone("unknown-attribute")

    def test_columns_are_right_after_wide_characters(self):
        attribute = 'AttributeName="RelatingOpening"'
        self.rewrite(VIEW, attribute, f'Description="é😀" {attribute}')
        (diagnostic,) = self.open_example()
        self.assertEqual(diagnostic["marked"], "RelatingOpening")

    def test_a_ref_leads_to_a_template_in_another_file(self):
        (self.project / "library.xml").write_text(LIBRARY)
        uuid = "6a90d3e7-21bc-4f55-b7e8-000000000001"
        self.rewrite(VIEW, 'ref="d4058b6f-c3e2-47a1-a09d-72b5e18c3f64"', f'ref="{uuid}"')
        self.open(VIEW)
        self.wait_for_code("external-reference")
        self.go_to(uuid)
        self.editor.type("gd")
        self.editor.wait_for("[expand('%:t'), line('.')] == ['library.xml', 5]")
        self.assertEqual(self.editor.evaluate("&filetype"), "mvdxml")

    def test_completion_offers_the_attributes_of_the_entity(self):
        self.open_example()
        self.go_to("OverallHeight")
        self.editor.type(f"cwOverall{OMNI_COMPLETE}")
        items = self.editor.wait_for("complete_info().items")
        self.assertEqual({item["word"] for item in items}, {"OverallHeight", "OverallWidth"})

    def test_completion_finds_a_uuid_by_the_name_of_its_template(self):
        self.rewrite(VIEW, '<Template ref="d4058b6f', '<!--é😀--><Template ref="d4058b6f')
        self.open_example()
        self.go_to('ref="d4058b6f')
        self.editor.type(f'ci"DoorS{OMNI_COMPLETE}')
        self.editor.wait_for(
            "getline('.')",
            lambda line: line.endswith('<Template ref="6a90d3e7-21bc-4f55-b7e8-9c4a60f2d813"/>'),
        )

    def test_hover_describes_an_attribute(self):
        self.open_example()
        self.go_to("OverallWidth")
        self.editor.type("K")
        self.editor.wait_for_screen("IfcPositiveLengthMeasure")

    def test_live_results_follow_the_rule_and_the_model(self):
        self.open_example()
        self.wait_for_failures("1 of 3", 1)
        self.editor.command("%s/>=900/>=1000/")
        self.wait_for_failures("2 of 3", 1)
        self.wait_for_failures("1 of 3", 0)
        self.rewrite("cabin.ifc", "2100.,900.,", "2100.,1200.,")
        self.wait_for_failures("1 of 3", 1)
        self.wait_for_failures("2 of 3", 0)

    def test_failures_lead_to_their_line_in_the_model(self):
        self.open_example()
        self.go_to("Width[Value]")
        (entry,) = self.failures("MvdlsFailures!")
        self.assertIn("Doors are wide enough", entry)
        self.editor.command("cfirst")
        self.editor.wait_for("expand('%:t') == 'cabin.ifc' && getline('.') =~ 'DOOR.*Store door'")

    def test_a_model_and_an_exchange_can_be_selected(self):
        (self.project / ".mvdls.json").write_text("{}")
        self.open_example()
        self.editor.command("MvdlsFailures")
        self.editor.wait_for_screen("no model; choose one")
        self.editor.command("MvdlsSelectModel")
        self.editor.answer_prompt("1")
        self.assertIn("Store door", "".join(self.failures()))
        self.editor.command("MvdlsSelectExchange Concept d\t")
        walls = self.failures()
        self.assertEqual(
            [("East wall" in wall, "West wall" in wall) for wall in walls],
            [(True, False), (False, True)],
        )
        self.editor.command("MvdlsStatus")
        self.editor.wait_for_screen("IFC4, cabin.ifc, Concept design: concepts: 1 pass, 1 warn")
        self.editor.command("MvdlsSelectModel!")
        self.wait_until_gone("check-failed")

    def test_a_missing_model_is_named(self):
        self.open_example()
        self.editor.command("MvdlsSelectModel absent.ifc")
        self.editor.wait_for(
            "execute('messages')", lambda log: "mvdls: " in log and "absent" in log
        )

    def test_the_server_can_be_restarted(self):
        (self.project / ".mvdls.json").write_text("{}")
        self.open_example()
        self.editor.command("MvdlsSelectModel cabin.ifc")
        self.wait_for_code("check-failed")
        self.editor.command("MvdlsRestart")
        self.wait_until_gone("check-failed")
        self.wait_for_code("unknown-attribute")

    def test_a_buffer_that_gets_a_new_name_stays_attached(self):
        self.open_example()
        self.editor.command("saveas renamed.mvdxml")
        self.editor.command("6,10delete | %s/RelatingOpening/&Element/ | %s/OverallWidth/Breadth/")
        self.editor.wait_for(
            "Diagnostics()",
            lambda found: (
                [d["marked"] for d in with_code(found, "unknown-attribute")] == ["Breadth"]
            ),
        )

    def test_pasted_text_is_served_once_it_is_saved(self):
        self.open()
        self.editor.command(f"0read {VIEW} | set filetype=mvdxml | write pasted.txt")
        self.wait_for_code("unknown-attribute")

    def test_the_server_follows_the_filetype(self):
        self.open_example()
        self.editor.command("set filetype=text")
        self.wait_until_gone("unknown-attribute")
        self.editor.command("set filetype=mvdxml")
        self.wait_for_code("unknown-attribute")

    def test_a_missing_server_is_explained(self):
        self.open("--cmd", "let g:mvdls_executable = 'no-mvdls' | set cmdheight=6", VIEW)
        self.editor.wait_for("execute('messages')", lambda log: "cannot run 'no-mvdls'" in log)

    def test_the_filetype_comes_from_the_name_or_the_root(self):
        files = {
            "upper.MVDXML": ('<?xml version="1.0"?>', "mvdxml"),
            "library.xml": (LIBRARY, "mvdxml"),
            "bare.XML": (TEMPLATE, "mvdxml"),
            "prefixed.xml": ('<m:mvdXML xmlns:m="urn:x"/>', "mvdxml"),
            "other.xml": ("<!-- <mvdXML> -->\n<project><mvdXML/></project>", "xml"),
        }
        self.open("--cmd", "let g:mvdls_start = 0")
        for name, (text, filetype) in files.items():
            (self.project / name).write_text(text)
            self.editor.command(f"edit {name}")
            self.editor.wait_for(f"expand('%') == '{name}'")
            self.assertEqual(self.editor.evaluate("&filetype"), filetype, name)

    def test_rule_strings_are_coloured(self):
        self.rewrite(VIEW, "Width[Value]>=900", "Width[Size]&gt;=900 or Tag=reg'D.*'")
        self.open("--cmd", "let g:mvdls_start = 0", VIEW)
        groups = {
            "OwnSet[": "mvdxmlRuleId",
            "[Size]": "mvdxmlMetric",
            "Pset_WallCommon": "mvdxmlText",
            "AND Own": "mvdxmlKeyword",
            "or Tag": "mvdxmlKeyword",
            "TRUE": "mvdxmlConstant",
            "&gt;": "mvdxmlOperator",
            "900 or": "mvdxmlNumber",
            "D.*": "mvdxmlRegex",
            "Doors sit in": "xmlString",
        }
        found = {text: self.editor.evaluate(f"SyntaxOf('{text}')") for text in groups}
        self.assertEqual(found, groups)

    def test_every_command_has_help(self):
        self.open_example()
        commands = self.editor.evaluate("getcompletion('Mvdls', 'command')")
        tags = self.editor.evaluate("getcompletion(':Mvdls', 'help')")
        self.assertEqual(
            sorted(tag for tag in tags if tag.startswith(":")),
            [f":{command}" for command in commands],
        )
        self.assertIn("MvdlsFailures", commands)
