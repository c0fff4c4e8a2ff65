"""`mvdls format` and `mvdls lint --fix`."""

import codecs
import json
import os
import resource
import stat
import subprocess
import unittest

from tests.support.lsp_client import BINARY, MvdlsTest

FLAT = '<mvdXML name="Süd"><Templates><!--a\nb--></Templates></mvdXML>\n'
FORMATTED = '<mvdXML name="Süd">\n  <Templates>\n    <!--a\nb-->\n  </Templates>\n</mvdXML>\n'
BROKEN = "<mvdXML>\n<Templates></mvdXML>\n"


def template(attribute, entity="IfcWall"):
    return (
        '<ConceptTemplate uuid="5aea2649-d252-41b8-a735-9efec1e7c0fa" name="Süd"\n'
        f'    applicableSchema="IFC4" applicableEntity="{entity}">\n'
        f'  <Rules><AttributeRule AttributeName="{attribute}"/></Rules>\n'
        "</ConceptTemplate>\n"
    )


def declared(name, text):
    return f'<?xml version="1.0" encoding="{name}"?>\n{text}'


SAVED_AS = {
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16le": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "utf-16be": lambda text: codecs.BOM_UTF16_BE + declared("UTF-16", text).encode("utf-16-be"),
    "latin-1": lambda text: declared("ISO-8859-1", text).encode("latin-1"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
}

# For each command: its words, a text that it changes, and the result.
REWRITES = [(["format"], FLAT, FORMATTED), (["lint", "--fix"], template("name"), template("Name"))]


class RewritingTest(MvdlsTest):
    def test_keeps_encoding_mark_and_line_ends(self):
        for command, before, after in REWRITES:
            for name, encode in SAVED_AS.items():
                with self.subTest(command=command, saved_as=name):
                    path = self.write("a.mvdxml", encode(before))
                    self.assertEqual(self.mvdls(*command, path).returncode, 0)
                    self.assertEqual(path.read_bytes(), encode(after))

    def test_keeps_permissions_and_links(self):
        for command, before, after in REWRITES:
            with self.subTest(command=command):
                path = self.write("a.mvdxml", before)
                path.chmod(0o640)
                link = self.folder / f"{command[0]}.mvdxml"
                link.symlink_to(path)
                self.mvdls(*command, link)
                self.assertTrue(link.is_symlink())
                self.assertEqual(path.read_bytes(), after.encode())
                self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o640)

    def test_does_not_touch_a_file_that_needs_nothing(self):
        for command, _, after in REWRITES:
            with self.subTest(command=command):
                path = self.write("a.mvdxml", after)
                before = path.stat()
                self.assertEqual(self.mvdls(*command, path).stderr, "")
                self.assertEqual(path.stat().st_ino, before.st_ino)

    def test_a_write_that_fails_midway_loses_nothing(self):
        """A limit on file size stands in for a full disk: the write stops after some bytes."""
        for command, before, _ in REWRITES:
            with self.subTest(command=command):
                path = self.write("a.mvdxml", before)
                run = self.mvdls(
                    *command,
                    "a.mvdxml",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
                )
                self.assertEqual(run.returncode, 2)
                self.assertIn("a.mvdxml: left as it is: cannot write: file too large", run.stderr)
                self.assertNotIn("fixed", run.stderr)
                self.assertEqual(path.read_bytes(), before.encode())
                self.assertEqual(os.listdir(self.folder), ["a.mvdxml"])


class FormatTest(MvdlsTest):
    def test_formats_a_folder_and_goes_on_after_a_broken_file(self):
        broken = self.write("views/a.mvdxml", BROKEN)
        good = self.write("views/b.mvdxml", FLAT)
        run = self.mvdls("format", "views")
        self.assertEqual(run.returncode, 2)
        self.assertIn("views/a.mvdxml:2: left as it is: not well-formed XML", run.stderr)
        self.assertEqual(broken.read_bytes(), BROKEN.encode())
        self.assertEqual(good.read_bytes(), FORMATTED.encode())

    def test_names_the_cause_for_an_undeclared_encoding(self):
        path = self.write("a.mvdxml", FLAT.encode("cp1252"))
        run = self.mvdls("format", path)
        self.assertEqual(run.returncode, 2)
        self.assertIn("not UTF-8", run.stderr)
        self.assertEqual(path.read_bytes(), FLAT.encode("cp1252"))

    def test_check_lists_and_changes_nothing(self):
        path = self.write("a.mvdxml", FLAT)
        self.write("b.mvdxml", FORMATTED)
        run = self.mvdls("format", "--check", "a.mvdxml", "b.mvdxml")
        self.assertEqual((run.returncode, run.stdout), (1, "a.mvdxml\n"))
        self.assertEqual(path.read_bytes(), FLAT.encode())
        self.assertEqual(self.mvdls("format", "--check", "b.mvdxml").returncode, 0)
        self.assertEqual(self.mvdls("format", "--check", "-", input=FLAT).returncode, 1)

    def test_filters_standard_input(self):
        encode = SAVED_AS["utf-16le"]
        run = subprocess.run(
            [BINARY, "format", "-"], input=encode(FLAT), stdout=subprocess.PIPE, check=True
        )
        self.assertEqual(run.stdout, encode(FORMATTED))

    def test_the_filter_passes_broken_input_on(self):
        run = self.mvdls("format", "-", input=BROKEN)
        self.assertEqual((run.returncode, run.stdout), (2, BROKEN))
        self.assertIn("standard input:2:", run.stderr)

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no device that is always full")
    def test_the_filter_reports_a_full_disk(self):
        with open("/dev/full", "wb") as full:
            run = self.mvdls("format", "-", input=FLAT, stdout=full)
        self.assertEqual(run.returncode, 2)
        self.assertIn("no space left", run.stderr)

    def test_writes_one_view_elsewhere(self):
        path = self.write("a.mvdxml", FLAT)
        self.assertEqual(self.mvdls("format", path, "-o", "out.xml").returncode, 0)
        self.assertEqual(path.read_bytes(), FLAT.encode())
        self.assertEqual((self.folder / "out.xml").read_bytes(), FORMATTED.encode())
        self.assertIn("one view only", self.mvdls("format", path, "out.xml", "-o", "x").stderr)


class FixTest(MvdlsTest):
    def test_reports_what_it_fixed_and_what_remains(self):
        path = self.write("a.mvdxml", "Title\n" + template("Nmae", "IFCWALL"))
        run = self.mvdls("lint", "--fix", "--format", "json", "a.mvdxml")
        self.assertEqual(run.returncode, 1)
        self.assertEqual(run.stderr, "mvdls: a.mvdxml: fixed 1 surrounding-text, 1 name-case\n")
        self.assertEqual(path.read_bytes().decode(), "<!-- Title -->\n" + template("Nmae"))
        self.assertEqual(run.stdout, self.mvdls("lint", "--format", "json", "a.mvdxml").stdout)
        remaining = json.loads(run.stdout)["diagnostics"]
        self.assertEqual([found["code"] for found in remaining], ["unknown-attribute"])

    def test_leaves_libraries_and_codes_that_are_off(self):
        self.write(".mvdls.json", '{"rules": {"surrounding-text": "off"}}')
        path = self.write("a.mvdxml", "Title\n" + template("name"))
        library = self.write("library.mvdxml", template("name"))
        self.mvdls("lint", "--fix", path, "--templates", library)
        self.assertEqual(path.read_bytes().decode(), "Title\n" + template("Name"))
        self.assertEqual(library.read_bytes().decode(), template("name"))

    def test_the_declaration_of_a_page_comes_to_name_its_real_encoding(self):
        for claimed, saved in [("utf-16", "utf-8"), ("ISO-8859-1", "utf-8"), ("utf-8", "cp1252")]:
            with self.subTest(claimed=claimed, saved=saved):
                page = "Figure 1 — Süd\n" + declared(claimed, template("Name"))
                path = self.write("a.txt", page.encode(saved))
                run = self.mvdls("lint", "--fix", "--format", "json", path)
                self.assertEqual(json.loads(run.stdout)["diagnostics"], [])
                self.assertIn("<!-- Figure 1 — Süd -->".encode(saved), path.read_bytes())

    def test_refuses_standard_input(self):
        run = self.mvdls("lint", "--fix", "-", input=template("name"))
        self.assertEqual(run.returncode, 2)
        self.assertIn("rewrites files only", run.stderr)
