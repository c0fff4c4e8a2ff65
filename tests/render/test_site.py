"""`mvdls docs`, as a black box."""

import os
import re
from html.parser import HTMLParser
from pathlib import Path

from tests.support.lsp_client import CORPUS, MvdlsTest, needs_corpus

EXAMPLE = Path("examples/handover.mvdxml").resolve()
ZEROS = "00000000-0000-0000-0000-000000000000"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links, self.resources, self.words = [], [], [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join(" ".join(self.words).split())

    def handle_starttag(self, tag, attrs):
        for name, value in attrs:
            if name == "id":
                self.ids.append(value)
            elif name in ("href", "src"):
                (self.links if tag == "a" else self.resources).append(value)

    def handle_data(self, data):
        self.words.append(data)


class SiteTest(MvdlsTest):
    def setUp(self):
        super().setUp()
        self.site = self.folder / "a site"

    def docs(self, *words, status=0):
        done = self.mvdls("docs", *words, "-o", self.site)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def view(self, content):
        return self.write("view.mvdxml", f"<mvdXML>{content}</mvdXML>")

    def page(self, pattern):
        (path,) = self.site.glob(pattern)
        return Page(path)

    def names_in(self, folder):
        return sorted(path.name for path in (self.site / folder).iterdir())

    def check_links(self):
        """Every link leads to a file and an id, and every page can be reached from the start."""
        pages = {path: Page(path) for path in self.site.rglob("*.html")}

        def follow(folder, address):
            name, _, anchor = address.partition("#")
            target = Path(os.path.normpath(folder / name))
            self.assertIn(target, pages, address)
            if anchor:
                self.assertIn(anchor, pages[target].ids, address)
            return target

        reached = [self.site / "index.html"]
        for path in reached:
            page = pages[path]
            self.assertEqual(len(page.ids), len(set(page.ids)), path)
            for address in page.resources:
                self.assertTrue((path.parent / address).is_file(), address)
            for address in set(page.links):
                if re.match("https?://.", address):
                    continue
                target = follow(path.parent, path.name * address.startswith("#") + address)
                if target not in reached:
                    reached.append(target)
        self.assertEqual(set(reached), set(pages))
        for script in ("contents.js", "search.js"):
            records = (self.site / "assets" / script).read_text(encoding="utf-8")
            listed = {follow(self.site, a) for a in re.findall(r'^\["\w+","(.*?)"', records, re.M)}
            self.assertEqual(len(listed), len(pages) - 1)
        return len(pages)

    def test_a_template_page_has_all_its_parts(self):
        self.docs(EXAMPLE)
        self.check_links()
        text = self.page("templates/property-set-47015c95.html").text
        self.assertIn("4 Property Set", text)
        self.assertIn("A property set with its single values.", text)
        self.assertIn("IfcPropertySingleValue", text.split("Instance diagram")[1].split("Param")[0])
        self.assertIn("Value HasProperties › IfcPropertySingleValue. NominalValue IfcValue", text)
        self.assertIn("5 Object Properties", text.split("Used by")[1])
        self.assertIn('AttributeRule AttributeName=" HasProperties "', text.split("Source")[1])
        self.assertIn("RelatingOpeningElement", self.page("templates/filled-opening-*").text)

    def test_no_one_subtype_speaks_for_an_attribute_that_many_declare(self):
        rule = "<AttributeRule AttributeName='PredefinedType' RuleID='Kind'/>"
        self.docs(
            self.view(f"<ConceptTemplate applicableEntity='IfcElement'>{rule}</ConceptTemplate>")
        )
        self.assertIn("Kind PredefinedType depends on the subtype", self.page("templates/*").text)

    def test_sub_templates_are_numbered(self):
        self.docs(
            self.view(
                "<Templates><ConceptTemplate name='A'/><ConceptTemplate name='B'><SubTemplates>"
                "<ConceptTemplate name='C'><SubTemplates><ConceptTemplate name='D'/></SubTemplates>"
                "</ConceptTemplate><ConceptTemplate name='E'/></SubTemplates></ConceptTemplate>"
                "</Templates>"
            )
        )
        self.assertIn("1 A 2 B 2.1 C 2.1.1 D 2.2 E", self.page("index.html").text)

    def test_a_view_has_its_matrix_and_a_root_its_rules(self):
        def need(exchange, level, direction):
            return (
                f"<Requirement exchangeRequirement='{exchange}' requirement='{level}' "
                f"applicability='{direction}'/>"
            )

        self.docs(
            self.view(
                "<ModelView name='V'><ExchangeRequirement uuid='e1' name='Design'/>"
                "<ExchangeRequirement uuid='e2' name='Build'/>"
                "<ConceptRoot applicableRootEntity='IfcWall'><Concept name='Named'>"
                f"{need('e2', 'excluded', 'import')}{need('e2', 'recommended', 'export')}"
                f"{need('e1', 'mandatory', 'import')}{need('e1', 'mandatory', 'export')}"
                "<Template ref='gone'/>"
                "<TemplateRules operator='or'><TemplateRule Parameters='A=1'/>"
                "<TemplateRules operator='nor'><TemplateRule Parameters='B&lt;2'/></TemplateRules>"
                "</TemplateRules></Concept></ConceptRoot></ModelView>"
            )
        )
        self.check_links()
        matrix = "Concept Design Build IfcWall Named mandatory excluded import recommended export"
        self.assertIn(matrix, self.page("views/*").text)
        text = self.page("roots/ifcwall-*").text
        self.assertIn("Template missing template gone Rules At least one of A=1 None of B<2", text)

    def test_any_names_give_safe_and_distinct_files(self):
        names = ["Twin", "twin", "../../up", "CON", "墙", "x" * 300, ""]
        self.docs(
            self.view("".join(f"<ConceptTemplate uuid='{ZEROS}' name='{n}'/>" for n in names))
        )
        self.assertEqual(self.check_links(), len(names) + 1)
        stems = [
            "00000000",
            "con-00000000",
            "concepttemplate-00000000",
            "twin-00000000",
            "twin-00000000_2",
        ]
        stems += ["up-00000000", "x" * 48 + "-00000000"]
        self.assertEqual(self.names_in("templates"), [f"{stem}.html" for stem in stems])

    def test_misplaced_items_leave_no_dead_link(self):
        self.docs(
            self.view(
                "<Concept><Template ref='t'/></Concept><ExchangeRequirement uuid='e'/>"
                "<ConceptRoot><Concept><Requirement exchangeRequirement='e'/><ConceptRoot/>"
                "<ConceptTemplate uuid='t'><ModelView><Concept/></ModelView></ConceptTemplate>"
                "</Concept><ConceptRoot/><ModelView/></ConceptRoot>"
                "<ModelView><ExchangeRequirement><ConceptRoot/></ExchangeRequirement></ModelView>"
            )
        )
        self.assertEqual(self.check_links(), 9)

    def test_the_prose_of_a_pasted_page_describes_its_template(self):
        page = self.folder / "page.txt"
        page.write_text(
            "4.1 Walls\n\nWalls stand & carry.\n\nFigure 7 illustrates an instance diagram.\n\n"
            "WallsIfcWall\n\nFigure 7 — Walls\n\nmvdXML Specification\n"
            "<ConceptTemplate name='Walls' applicableEntity='IfcWall'/>\nLink to this page",
            encoding="utf-8",
        )
        self.docs(page)
        text = self.page("templates/*").text
        self.assertIn("Entity IfcWall Walls stand & carry. Instance diagram", text)

    def test_a_second_run_removes_only_its_own_outdated_pages(self):
        self.docs(self.view("<ConceptTemplate name='Old'/><ConceptTemplate name='Kept'/>"))
        templates = self.site / "templates"
        (templates / "copy.html").write_bytes((templates / "old-00000000.html").read_bytes())
        (templates / "notes.txt").write_text("mine")
        self.docs(self.view("<ConceptTemplate name='New'/><ConceptTemplate name='Kept'/>"))
        expected = ["copy.html", "kept-00000000.html", "new-00000000.html", "notes.txt"]
        self.assertEqual(self.names_in("templates"), expected)

    def test_a_file_of_the_user_is_never_replaced(self):
        self.site.mkdir()
        (self.site / "index.html").write_text("mine")
        self.assertIn("index.html: was not written by mvdls", self.docs(EXAMPLE, status=2))
        self.assertEqual(self.names_in("."), ["index.html"])
        self.assertEqual((self.site / "index.html").read_text(), "mine")

    def test_broken_xml_is_documented_with_a_warning(self):
        warning = self.docs(self.view("<ConceptTemplate name='A'/>\n<ConceptTemplate name='B>"))
        self.assertIn("view.mvdxml:2: warning: the XML is broken", warning)
        self.assertIn("1 A", self.page("index.html").text)

    def test_refusals_name_their_cause(self):
        self.assertIn("no ConceptTemplate", self.docs(self.view(""), status=2))
        self.assertIn("absent.mvdxml", self.docs("absent.mvdxml", status=2))
        self.assertFalse(self.site.exists())
        self.site.write_text("a file")
        self.assertIn("a site", self.docs(EXAMPLE, status=2))
        done = self.mvdls("docs", EXAMPLE)
        self.assertEqual(done.returncode, 2)
        self.assertIn("-o DIR", done.stderr)

    @needs_corpus
    def test_the_sites_of_real_files_have_no_dead_link(self):
        sites = {
            "hvacie": [CORPUS / "views/hvacie-2013.mvdxml"],
            "reference view": [CORPUS / "views/bsi-ReferenceView_V1-2.mvdxml"],
            "pages": sorted((CORPUS / "pages").iterdir()),
            "small views": [p for p in (CORPUS / "views").iterdir() if p.stat().st_size < 500_000],
        }
        for name, paths in sites.items():
            with self.subTest(name):
                self.site = self.folder / name
                self.docs(*paths)
                self.assertGreater(self.check_links(), 50)
