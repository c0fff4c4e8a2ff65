"""Just below and just above the limits on nesting and width, and input that is built to explode.

The limits on the size of a document and of a message are in tests/server/test_limits.py.
"""

import json
import os
import resource
import zipfile
from unittest import mock

from tests.limits.markup import (
    NAME,
    attribute,
    attributes,
    concept,
    description,
    document,
    each,
    entity,
    model,
    nest,
    reference,
    rule,
    template,
    wall,
)
from tests.server.samples import STRICT_XSD, capped
from tests.support.lsp_client import MvdlsTest


def with_rule(parameters, templates=None):
    return document(templates or template(), concept(rules=rule(parameters)))


def with_body(body):
    return document(template(before=description(body)))


class Capped(MvdlsTest):
    def run_capped(self, *arguments):
        return self.mvdls(*arguments, **capped(300, 30))

    def errors(self, view, *options):
        result = self.run_capped("lint", self.write("a.mvdxml", view), "--format=json", *options)
        found = json.loads(result.stdout)["diagnostics"]
        messages = [one["message"] for one in found if one["severity"] == "error"]
        self.assertEqual(result.returncode, 1 if messages else 0, result.stderr)
        return messages

    def assert_limit(self, make, limit):
        self.assertEqual(self.errors(make(limit)), [])
        [message] = self.errors(make(limit + 1))
        self.assertIn(f"limit of {limit}", message)

    def check(self, view, data):
        """The outcome for each wall, or the reason why the concept was not evaluated."""
        files = self.write("a.mvdxml", view), self.write("a.ifc", model(data))
        result = self.run_capped("check", *files, "--all", "--format=json")
        [found] = json.loads(result.stdout)["models"][0]["concepts"]
        if found["evaluated"]:
            return [instance["outcome"] for instance in found["instances"]]
        self.assertEqual(result.returncode, 1)
        return found["reason"]

    def page(self, view):
        result = self.run_capped("docs", self.write("a.mvdxml", view), "-o", "site")
        self.assertEqual(result.returncode, 0, result.stderr)
        [page] = (self.folder / "site/templates").iterdir()
        return page.read_text()


class Views(Capped):
    def test_element_nesting(self):
        self.assert_limit(lambda depth: with_body(nest(depth - 6, "<b>", "", "</b>")), 1000)

    def test_nesting_far_past_the_limit(self):
        [message] = self.errors(with_body(nest(200000, "<b>", "", "</b>")))
        self.assertIn("limit of 1000", message)

    def test_nesting_in_a_rule_string(self):
        def make(depth):
            return with_rule(nest(depth, "(", "Name[Value]='a'", ")"))

        self.assert_limit(make, 100)
        self.assertEqual(self.check(make(100), wall(1)), [True])
        self.assertIn("limit of 100", self.check(make(101), wall(1)))
        self.assertIn("limit of 100", self.check(make(200000), wall(1)))

    def test_attributes_of_a_tag(self):
        for form in (' a{}="1"', ' xmlns:n{}="urn:a"'):

            def make(count, form=form):
                return with_body(f"<b{each(count, form.format)}/>")

            self.assert_limit(make, 256)
            [message] = self.errors(make(300000))
            self.assertIn("limit of 256", message)

    def test_the_strict_pass_goes_on_after_a_tag_at_the_limit(self):
        for form in (' a{}="1"', ' xmlns:n{}="urn:a"'):
            crowded = f"<b{each(256, form.format)}>"
            [message] = self.errors(with_body(nest(9, crowded, '<b z="1" z="2"/>', "</b>")))
            self.assertIn("z redefined", message)

    def test_attribute_defaults(self):
        def make(count):
            declared = each(count, '<!ATTLIST Rules a{} CDATA "1">'.format)
            return f"<!DOCTYPE mvdXML [{declared}]>{document()}"

        self.assert_limit(make, 256)

    def test_attributes_of_a_tag_in_a_description(self):
        def page(count):
            more = each(count, " a{} = 'x > y'".format)
            return self.page(with_body(f"<![CDATA[<p>Early</p><p{more}>Late</p>]]>"))

        self.assertIn("<p>Late", page(256))
        self.assertRegex(page(257), "(?s)Early.{0,20}…")
        self.assertNotIn("<p>Late", page(257))


class Entities(Capped):
    def test_length(self):
        def make(length):
            return f'<!DOCTYPE mvdXML [<!ENTITY e "{"x" * length}">]>' + with_body("&e;")

        self.assert_limit(make, 256)

    def test_expansion_that_multiplies(self):
        levels = each(30, lambda i: f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">')
        view = f'<!DOCTYPE mvdXML [<!ENTITY e0 "ha">{levels}]>' + with_body("&e30;")
        [message] = self.errors(view)
        self.assertIn("limit of 256 bytes", message)
        self.assertIn(message, self.errors(view, "--xsd", self.write("a.xsd", STRICT_XSD)))

    def test_an_external_one_is_never_opened(self):
        # Opening a pipe that nobody writes to would never return.
        os.mkfifo(self.folder / "outside")
        uri = (self.folder / "outside").as_uri()
        subset = f'<!ENTITY e SYSTEM "{uri}"><!ENTITY % p SYSTEM "{uri}">%p;'
        view = f'<!DOCTYPE mvdXML SYSTEM "{uri}" [{subset}]>' + with_body("&e;")
        [message] = self.errors(view)
        self.assertIn("external entity", message)
        self.assertIn(message, self.errors(view, "--xsd", self.write("a.xsd", STRICT_XSD)))
        self.assertIn("&amp;e;", self.page(view))
        client = self.serve()
        self.assertEqual(client.codes(client.open(self.folder / "a.mvdxml")), ["xml-syntax"])


class Models(Capped):
    def refusal(self, path):
        result = self.run_capped("check", self.write("a.mvdxml", document()), path)
        self.assertEqual(result.returncode, 2)
        return result.stderr

    def zip_that_declares(self, size, text):
        path = self.folder / "a.ifczip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("a.ifc", text)
            archive.infolist()[0].file_size = size
        return path

    def test_nesting_in_a_list(self):
        def data(depth):
            return wall(1) + f"#2=IFCCARTESIANPOINT({nest(depth, '(', '1.', ')')});\n"

        self.assertEqual(self.check(document(), data(100)), [True])
        for depth in (101, 200000):
            self.assertIn("limit of 100", self.refusal(self.write("a.ifc", model(data(depth)))))

    def test_a_zip_past_the_limit_is_not_unpacked(self):
        path = self.zip_that_declares((8 << 30) + 1, model())
        self.assertIn("limit of 8 GiB", self.refusal(path))

    def test_a_small_zip_with_64_bit_sizes(self):
        view, path = self.write("a.mvdxml", document()), self.folder / "a.ifczip"
        for method in (zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED):
            with mock.patch("zipfile.ZIP64_LIMIT", 10), zipfile.ZipFile(path, "w", method) as out:
                out.writestr("a.ifc", model(wall(1, "b")))
            result = self.run_capped("check", view, path)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertIn("#1 IfcWall", result.stdout)

    def test_a_zip_that_holds_more_than_it_declares(self):
        path = self.zip_that_declares(len(model()), model() + " " * (20 << 20))
        self.assertIn("damaged", self.refusal(path))


class Rules(Capped):
    def test_a_regular_expression_that_backtracks(self):
        view = with_rule("Name[Value]=reg'(a+)+[bc]'")
        self.assertEqual(self.check(view, wall(1, "aaaab") + wall(2, "aaaa")), [True, False])
        self.assertIn("limit of 1000000 steps", self.check(view, wall(1, "a" * 60)))

    def test_references_that_multiply(self):
        levels = each(60, lambda i: template(i, reference(i + 1) * 2)) + template(60)
        own_part = wall(1) + "#2=IFCRELAGGREGATES('g',$,$,$,#1,(#1,#1));\n"
        for name, outcome in (("a", True), ("b", False)):
            view = with_rule(f"Name[Value]='{name}'", levels)
            self.assertEqual(self.errors(view), [])
            self.assertEqual(self.check(view, own_part), [outcome])

    def test_many_sibling_lists(self):
        def relation(i):
            name = attributes(attribute("Name", f"R{i}"))
            return attribute("IsDefinedBy", inside=entity("IfcRelDefinesByProperties", name))

        lists = template(rules=each(100, relation))
        data = wall(1) + each(
            20, lambda i: f"#{i + 2}=IFCRELDEFINESBYPROPERTIES('g',$,'r{i}',$,(#1),$);\n"
        )
        terms = each(99, lambda i: f"R{i}[Value]='r{i % 20}' AND ")
        for last, outcome in (("r19", True), ("r20", False)):
            view = with_rule(f"{terms}R99[Value]='{last}'", lists)
            self.assertEqual(self.check(view, data), [outcome])

    def test_the_step_budget(self):
        view = with_rule("Name[Value]='b'", template(rules=NAME + reference(0)))

        def parts_of_each_other(count):
            walls = ",".join(f"#{i + 1}" for i in range(count))
            return each(
                count,
                lambda i: (
                    wall(i + 1) + f"#{i + 99}=IFCRELAGGREGATES('g',$,$,$,#{i + 1},({walls}));"
                ),
            )

        self.assertEqual(self.check(view, parts_of_each_other(6)), [False] * 6)
        self.assertIn("limit of 10000000 steps", self.check(view, parts_of_each_other(30)))


class FullDisk(MvdlsTest):
    """tests/cli, tests/report and tests/rewriting try the same on the other commands."""

    def test_diagram_and_docs_keep_the_old_files(self):
        def fill_up():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        def files():
            return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

        for command, target in (("diagram", "a.svg"), ("docs", "site")):
            arguments = command, self.write("a.mvdxml", document()), "-o", target
            self.assertEqual(self.mvdls(*arguments).returncode, 0)
            self.write("a.mvdxml", document().replace('"T0"', '"Other"'))
            before = files()
            result = self.mvdls(*arguments, preexec_fn=fill_up)
            self.assertEqual(result.returncode, 2)
            self.assertIn("cannot write: file too large", result.stderr)
            self.assertEqual(files(), before)

    def test_standard_output(self):
        self.write("a.mvdxml", document())
        self.write("a.ifc", model())
        for command in ("lint a.mvdxml", "check a.mvdxml a.ifc", "diagram a.mvdxml"):
            with open("/dev/full", "w") as full:
                result = self.mvdls(*command.split(), stdout=full)
            self.assertEqual(result.returncode, 2)
            self.assertIn("no space left", result.stderr)
