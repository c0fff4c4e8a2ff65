"""`mvdls lint`: its formats, its configuration, and bad input."""

import json
import os
import pty
import resource

from tests.server.samples import LIBRARY, MISSPELT, STRICT_XSD, USER, VIEW, model
from tests.support.lsp_client import MvdlsTest

WIDE = MISSPELT.replace("<AttributeRule ", '<AttributeRule Description="é😀" ', 1)
MESSAGE = "IfcWall has no attribute 'Nmae'; did you mean 'Name'?"


class LintTest(MvdlsTest):
    def lint(self, *arguments, status=None, **run):
        result = self.mvdls("lint", *arguments, **run)
        self.assertIn(result.returncode, [0, 1] if status is None else [status], result.stderr)
        return result

    def found(self, *arguments):
        return json.loads(self.lint("--format", "json", *arguments).stdout)["diagnostics"]

    def codes(self, *arguments):
        return [diagnostic["code"] for diagnostic in self.found(*arguments)]


class Formats(LintTest):
    def setUp(self):
        super().setUp()
        self.write("a b.mvdxml", WIDE)

    def test_text(self):
        self.assertEqual(
            self.lint("a b.mvdxml", status=1).stdout,
            f"a b.mvdxml:7:56: error: {MESSAGE} [unknown-attribute]\n"
            '    7 | <AttributeRule Description="é😀" AttributeName="Nmae" RuleID="Name"/>\n'
            "      |                                                 ^^^^\n\n"
            "1 error, 0 warnings in 1 file\n",
        )

    def test_a_long_line_is_cut_around_the_fault(self):
        result = self.lint("-", input=MISSPELT.replace("\n", " ").replace("  ", "\t"))
        _, source, marks, *_ = result.stdout.split("\n")
        self.assertRegex(source, r"^    1 \| \.\.\..{124}\.\.\.$")
        self.assertEqual(source.index("Nmae"), marks.index("^^^^"))

    def test_colour_on_a_terminal_only(self):
        for refusal, has_colour in [("", True), ("1", False)]:
            ours, theirs = pty.openpty()
            self.lint(".", stdout=theirs, env={**os.environ, "TERM": "xterm", "NO_COLOR": refusal})
            self.assertEqual(b"\x1b[1;31merror" in os.read(ours, 4096), has_colour)
            os.close(ours)
            os.close(theirs)

    def test_json(self):
        place = {"file": "a b.mvdxml", "line": 7, "column": 56, "endLine": 7, "endColumn": 60}
        entry = {**place, "severity": "error", "code": "unknown-attribute", "message": MESSAGE}
        report = json.loads(self.lint("--format=json", ".", status=1).stdout)
        self.assertEqual(report, {"version": 1, "diagnostics": [entry]})

    def test_sarif(self):
        [run] = json.loads(self.lint("--format", "sarif", "./a b.mvdxml").stdout)["runs"]
        [result] = run["results"]
        self.assertEqual(
            run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"], result["ruleId"]
        )
        self.assertEqual((result["level"], result["message"]["text"]), ("error", MESSAGE))
        location = result["locations"][0]["physicalLocation"]
        self.assertEqual(location["artifactLocation"]["uri"], "a%20b.mvdxml")
        self.assertEqual(location["region"]["startColumn"], 56)

    def test_github(self):
        self.write("x,y%.mvdxml", WIDE)
        self.assertEqual(
            self.lint(
                "--format", "github", "x,y%.mvdxml", "--rule", "unknown-attribute=hint"
            ).stdout,
            "::notice file=x%2Cy%25.mvdxml,line=7,col=56,endLine=7,endColumn=60,"
            f"title=unknown-attribute::{MESSAGE}\n",
        )


class Input(LintTest):
    def test_a_clean_file_has_status_0(self):
        result = self.lint(self.write("a.anything", VIEW), status=0)
        self.assertEqual(result.stdout, "0 errors, 0 warnings in 1 file\n")

    def test_every_encoding_gives_the_same_result(self):
        text = '<?xml version="1.0" encoding="{}"?>\n' + WIDE.replace("😀", "")
        expected = self.found(self.write("a.mvdxml", text.format("UTF-8")))
        for declared, codec in [
            ("UTF-8", "utf-8-sig"),
            ("UTF-16", "utf-16"),
            ("ISO-8859-1", "latin-1"),
            ("windows-1252", "cp1252"),
        ]:
            content = text.format(declared).replace("\n", "\r\n").encode(codec)
            self.assertEqual(self.found(self.write("a.mvdxml", content)), expected, codec)

    def test_undeclared_windows_1252_is_named(self):
        self.write("a.mvdxml", VIEW.replace("Sample", "Küche").encode("cp1252"))
        self.assertIn("Windows-1252", self.lint("a.mvdxml").stdout)

    def test_a_wrong_file_is_refused_with_the_cause(self):
        self.write("folder/notes.xml", "<notes/>")
        for path, cause in [
            (self.write("empty.mvdxml", ""), "is empty"),
            (self.write("blank.mvdxml", "\ufeff\r\n"), "is empty"),
            (self.write("a.ifc", model("F90")), "IFC model"),
            (self.write("b.ifc", model("F90").encode("utf-16")), "IFC model"),
            (self.write("a.json", '{"a": "<b>"}'), "JSON"),
            (self.write("a.ifczip", b"PK\3\4\0\0"), "zip archive"),
            ("folder", "no views in this folder"),
            ("gone.mvdxml", "no such file"),
            ("*.nothing", "no file matches"),
        ]:
            with self.subTest(path):
                self.assertRegex(self.lint(path, status=2).stderr, f"^mvdls: .*: .*{cause}")

    def test_the_other_files_are_linted_all_the_same(self):
        self.write("a.mvdxml", "")
        self.write("b.mvdxml", MISSPELT)
        self.assertIn("in 1 file; 1 more could not be read", self.lint(".", status=2).stdout)

    def test_a_folder_is_searched_and_each_file_counts_once(self):
        for name in ["v/b.MvdXml", "v/sub/a.xml", "v/c.txt", "v/.git/d.mvdxml", "v/._b.mvdxml"]:
            self.write(name, MISSPELT)
        files = [entry["file"] for entry in self.found("v", "./v/b.MvdXml", "v/*/a.xml")]
        self.assertEqual(files, ["v/b.MvdXml", "v/sub/a.xml"])

    def test_libraries_resolve_references_but_are_not_linted(self):
        self.write("user.mvdxml", USER)
        self.write("lib/a.mvdxml", LIBRARY.replace('"Name" RuleID', '"Nmae" RuleID'))
        self.assertEqual(self.codes("user.mvdxml"), ["unresolved-reference"])
        self.assertEqual(self.codes("user.mvdxml", "--templates", "lib"), ["external-reference"])
        self.assertEqual(self.lint("user.mvdxml", "--templates", "gone", status=2).stdout, "")

    def test_the_xsd_sees_the_xml_without_the_prose_around_it(self):
        self.write("strict.xsd", STRICT_XSD)
        self.write("a.mvdxml", "Copied from a page:\n" + VIEW)
        prose, invalid = self.found("a.mvdxml", "--xsd", "strict.xsd")
        self.assertEqual(prose["code"], "surrounding-text")
        self.assertIn("'name'", invalid["message"])
        self.assertIn("a.mvdxml", self.lint("a.mvdxml", "--xsd", "a.mvdxml", status=2).stderr)


class Configuration(LintTest):
    def test_the_nearest_file_holds_and_flags_win(self):
        self.write("a/v.mvdxml", LIBRARY.replace("IfcWall", "IfcCourse"))
        self.assertEqual(self.codes("a"), ["unknown-entity"])
        self.write(".mvdls.json", '{"schema": "ifc4x3"}'.encode("utf-16"))
        self.assertEqual(self.codes("a"), [])
        self.assertEqual(self.codes("a", "--schema", "IFC4"), ["unknown-entity"])
        self.write("a/.mvdls.json", '{"rules": {"unknown-entity": "warning"}}')
        self.assertIn("0 errors, 1 warning", self.lint("a", status=0).stdout)
        self.assertEqual(self.codes("a", "--config", ".mvdls.json"), [])

    def test_paths_start_at_the_file(self):
        self.write("p/.mvdls.json", json.dumps({"templates": ["..\\lib\\*.txt"]}))
        self.write("lib/a.txt", LIBRARY)
        self.assertEqual(self.codes(self.write("p/q/user.mvdxml", USER)), ["external-reference"])

    def test_a_path_from_the_home_folder(self):
        self.write("p/.mvdls.json", '{"templates": "~/library.mvdxml"}')
        self.write("library.mvdxml", LIBRARY)
        at_home = {**os.environ, "HOME": str(self.folder)}
        self.lint(self.write("p/user.mvdxml", USER), status=0, env=at_home)

    def test_a_broken_file_stops_the_run_and_an_unknown_key_does_not(self):
        self.write("v.mvdxml", VIEW)
        for content, status, complaint in [
            ("", 2, "empty"),
            ("[]", 2, "must be a JSON object"),
            ('{\n"models": ["a" "b"]}', 2, ".mvdls.json:2: this is not valid JSON"),
            ('{"templates": [1]}', 2, '"templates" must be a path or a list of paths'),
            ('{"rules": {"name-case": "loud"}}', 2, 'the level of "name-case" must be'),
            ('{"schema": "IFC5"}', 2, "unknown schema 'IFC5'; choose IFC2X3, IFC4"),
            ('{"shema": "IFC4"}', 0, 'did you mean "schema"?'),
            ('{"rules": {"name-cas": "off"}}', 0, 'did you mean "name-case"?'),
        ]:
            with self.subTest(content):
                self.write(".mvdls.json", content)
                self.assertIn(complaint, self.lint("v.mvdxml", status=status).stderr)


class Output(LintTest):
    def setUp(self):
        super().setUp()
        self.view = self.write("v.mvdxml", MISSPELT)

    def test_a_report_replaces_the_file_behind_a_link_and_keeps_its_permissions(self):
        report = self.write("report.txt", "old")
        report.chmod(0o640)
        (self.folder / "link").symlink_to(report)
        self.assertEqual(self.lint("v.mvdxml", "-o", "link", status=1).stdout, "")
        self.assertIn(MESSAGE, report.read_text())
        self.assertEqual(report.stat().st_mode & 0o777, 0o640)

    def test_a_report_never_replaces_a_view(self):
        for arguments in [["v.mvdxml"], ["."]]:
            self.lint(*arguments, "-o", "./v.mvdxml", status=2)
            self.assertEqual(self.view.read_text(), MISSPELT)

    def test_a_full_disk_leaves_the_old_report_whole(self):
        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

        report = self.write("report.txt", "old")
        result = self.lint("v.mvdxml", "-o", report, status=2, preexec_fn=fill_disk)
        self.assertIn("report.txt: cannot write: file too large", result.stderr)
        self.assertEqual(report.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["report.txt", "v.mvdxml"])

    def test_a_closed_pipe_or_missing_folder_gives_status_2(self):
        reading, writing = os.pipe()
        os.close(reading)
        self.assertIn("broken pipe", self.lint("v.mvdxml", status=2, stdout=writing).stderr)
        os.close(writing)
        self.assertIn("no such file", self.lint("v.mvdxml", "-o", "no/where", status=2).stderr)
