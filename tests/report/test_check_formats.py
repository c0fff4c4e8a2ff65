"""The forms of the report of `mvdls check`."""

import csv
import io
import json
import zipfile
from xml.etree import ElementTree

from tests.support import doors
from tests.support.doors import WIDE, concept
from tests.support.lsp_client import MvdlsTest

VIEW = doors.view(
    concept("Wide", WIDE),
    concept("Named", "Name[Exists]=TRUE"),
    concept("Very wide", "Width[Value]>=1200", "recommended"),
    concept("Broken", "Name='a''"),
    concept("Optional", WIDE, "not-relevant"),
)


class FormatTest(MvdlsTest):
    def report(self, form, *arguments, view=VIEW, model=None, status=1):
        self.write("a.mvdxml", view)
        self.write("a.ifc", model or doors.model([("Front", 900), (r"St\X\F6re <&>", 760)]))
        done = self.mvdls("check", "a.mvdxml", "a.ifc", "--format", form, "-o", "out", *arguments)
        self.assertEqual(done.returncode, status, done.stderr)
        self.log = done.stderr
        return (self.folder / "out").read_bytes()

    def table(self, *arguments, **files):
        text = self.report("csv", *arguments, **files).decode()
        return list(csv.DictReader(io.StringIO(text, newline=""), strict=True))

    def topics(self, *arguments, **files):
        archive = zipfile.ZipFile(io.BytesIO(self.report("bcf", *arguments, **files)))
        self.assertIsNone(archive.testzip())
        parts = {
            name: ElementTree.fromstring(archive.read(name))
            for name in archive.namelist()
            if not name.endswith("/")
        }
        self.assertEqual(parts["bcf.version"].get("VersionId"), "2.1")
        return [
            (markup.find("Topic"), parts.get(name.replace("markup.bcf", "viewpoint.bcfv")))
            for name, markup in parts.items()
            if name.endswith("markup.bcf")
        ]

    def test_json_has_the_promised_fields(self):
        report = json.loads(self.report("json"))
        [model] = report["models"]
        self.assertEqual(report["version"], 1)
        self.assertEqual(
            (model["file"], model["schema"], model["templates"]), ("a.ifc", "IFC4", [])
        )
        wide, named, very_wide, broken, optional = model["concepts"]
        self.assertEqual(
            [wide[key] for key in ("uuid", "name", "evaluated", "reason", "applicable")],
            ["c-57696465", "Wide", True, None, 2],
        )
        [instance] = wide["instances"]
        self.assertIn("760", instance.pop("message"))
        self.assertEqual(
            instance,
            {
                "id": 2,
                "entity": "IfcDoor",
                "globalId": doors.global_id(2),
                "name": "Störe <&>",
                "line": doors.FIRST_LINE + 1,
                "outcome": False,
                "verdict": "fail",
                "rule": "Width[Value]>=900",
            },
        )
        self.assertEqual([one["verdict"] for one in very_wide["instances"]], ["warn", "warn"])
        self.assertEqual(named["instances"] + optional["instances"], [])
        self.assertFalse(broken["evaluated"])
        self.assertTrue(broken["reason"])

    def test_json_with_all_lists_skipped_concepts_too(self):
        optional = json.loads(self.report("json", "--all"))["models"][0]["concepts"][4]
        self.assertEqual(
            [(one["outcome"], one["verdict"]) for one in optional["instances"]],
            [(True, "skipped"), (False, "skipped")],
        )

    def test_json_of_templates_has_no_verdicts(self):
        [model] = json.loads(self.report("json", view=doors.view(), status=0))["models"]
        [template] = model["templates"]
        self.assertEqual((model["concepts"], template["name"]), ([], "Size"))
        self.assertEqual([one["id"] for one in template["instances"]], [1, 2])
        self.assertNotIn("verdict", template["instances"][0])

    def test_csv_has_a_row_for_each_finding_and_for_what_was_not_evaluated(self):
        rows = self.table()
        self.assertEqual(
            [(row["concept"], row["verdict"], row["id"]) for row in rows],
            [
                ("Wide", "fail", "2"),
                ("Very wide", "warn", "1"),
                ("Very wide", "warn", "2"),
                ("Broken", "not-evaluated", ""),
            ],
        )
        self.assertTrue(all(row["message"] and None not in row for row in rows))
        very_wide = "Width[Value]>=1200"
        self.assertEqual([row["rule"] for row in rows], [WIDE, very_wide, very_wide, ""])

    def test_csv_keeps_formulas_as_text(self):
        names = ["=1+1", "+1", "-1", "@A1", " =1", r"\X\09=1", r'a,"b"\X\0A;c']
        rows = self.table(
            view=doors.view(concept("=Wide", WIDE)), model=doors.model([(n, 1) for n in names])
        )
        self.assertEqual(
            [row["name"] for row in rows],
            ["'=1+1", "'+1", "'-1", "'@A1", "' =1", "'\t=1", 'a,"b"\n;c'],
        )
        self.assertEqual(rows[0]["concept"], "'=Wide")

    def test_junit_has_a_case_for_each_concept(self):
        model = doors.model([("Front", 900), (r"a\X\01]]>", 1)])
        suites = ElementTree.fromstring(self.report("junit", model=model))
        for group in (suites, suites.find("testsuite")):
            counts = [group.get(key) for key in ("tests", "failures", "errors", "skipped")]
            self.assertEqual(counts, ["5", "1", "1", "1"])
        endings = [case[0].tag for case in suites.iter("testcase")]
        self.assertEqual(endings, ["failure", "system-out", "system-out", "error", "skipped"])
        self.assertIn(f"rule: {WIDE}\nfail: a.ifc:6: #2 IfcDoor", suites.findtext(".//failure"))

    def test_junit_has_an_error_for_a_refused_model(self):
        suites = ElementTree.fromstring(self.report("junit", "missing.ifc", status=2))
        self.assertEqual(suites.get("errors"), "2")
        self.assertIn("no such file", suites[1].find(".//error").get("message"))

    def test_html_is_one_file_whose_data_cannot_end_its_script(self):
        page = self.report("html", model=doors.model([("</script><!--", 1)])).decode()
        self.assertEqual(page.count("</script>"), 2)
        self.assertNotRegex(page, r"https?:|src=|href=")
        data = json.loads(page.split('type="application/json">')[1].split("</script>")[0])
        self.assertEqual(data["models"][0]["subjects"][0][2], "</script><!--")

    def test_bcf_has_a_topic_for_each_failing_concept(self):
        [(topic, viewpoint)] = self.topics()
        self.assertEqual(topic.findtext("Title"), "IfcDoor: Wide")
        self.assertIn(f"Rule: {WIDE}\n#2 IfcDoor 'Störe <&>'", topic.findtext("Description"))
        selected = [one.get("IfcGuid") for one in viewpoint.find("Components/Selection")]
        self.assertEqual(selected, [doors.global_id(2)])
        self.assertIn("Broken: not evaluated", self.log)

        failure, warning = self.topics("--all")
        self.assertEqual(failure[0].get("Guid"), topic.get("Guid"))
        self.assertEqual(len(failure[1].find("Components/Selection")), 1)
        self.assertEqual(warning[0].get("TopicType"), "Warning")

    def test_bcf_names_every_instance_without_a_global_id(self):
        materials = "".join(f"#{n}=IFCMATERIAL('Clay',$,$);" for n in range(1, 31))
        twice = [concept("Brick", "Name='Brick'")] * 2
        (first, viewpoint), (second, _) = self.topics(
            view=doors.view(*twice, entity="IfcMaterial"), model=doors.model([], materials)
        )
        self.assertIsNone(viewpoint)
        self.assertEqual(first.findtext("Description").count("IfcMaterial 'Clay'"), 30)
        self.assertNotEqual(first.get("Guid"), second.get("Guid"))
