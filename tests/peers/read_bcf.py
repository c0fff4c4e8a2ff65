"""BCF reports as other programs see them: bcf-client reads them, and the XSDs accept them."""

import json
import zipfile
from pathlib import Path
from typing import Any

from bcf import bcfxml
from lxml import etree

from tests.support import doors
from tests.support.lsp_client import CORPUS, MvdlsTest, needs_corpus

EXAMPLES = Path("examples").resolve()
SCHEMAS = {"bcf.version": "version", "markup.bcf": "markup", "viewpoint.bcfv": "visinfo"}


class BcfTest(MvdlsTest):
    def runs(self) -> list[tuple[Path, Path]]:
        """Views, each with a model that fails it."""
        odd = doors.model([(r"a\X\01<&>", 1), ("b", 1)]).replace(doors.global_id(2), "short")
        runs = [
            (EXAMPLES / "handover.mvdxml", EXAMPLES / "cabin.ifc"),
            (
                self.write("a.mvdxml", doors.view(doors.concept("<Wide>", doors.WIDE))),
                self.write("a.ifc", odd),
            ),
        ]
        if CORPUS is not None:
            views, models = CORPUS / "views", CORPUS / "models"
            runs += [
                (views / "xbim-UnitTestsIFC4_2.mvdxml", models / "ifc4-archicad-mvdtest.ifc"),
                (views / "hvacie-2013.mvdxml", models / "ifc4-revit-hvac-ahu.ifc"),
            ]
        return runs

    def report(self, view: Path, model: Path, form: str) -> Path:
        done = self.mvdls("check", view, model, "--format", form, "-o", f"report.{form}")
        self.assertEqual(done.returncode, 1, done.stderr)
        return self.folder / f"report.{form}"

    def test_bcf_client_reads_the_failures_that_the_json_report_has(self) -> None:
        for view, model in self.runs():
            [results] = json.loads(self.report(view, model, "json").read_bytes())["models"]
            expected = [
                (
                    f"{concept['entity']}: {concept['name'] or concept['template']}",
                    [i["globalId"] for i in concept["instances"] if len(i["globalId"] or "") == 22],
                )
                for concept in results["concepts"]
                if concept["status"] == "fail"
            ]
            archive: Any = bcfxml.load(self.report(view, model, "bcf"))
            with archive:
                topics = sorted(archive.topics.values(), key=lambda one: one.topic.index)
                actual = [
                    (
                        one.topic.title,
                        [g for view in one.viewpoints.values() for g in view.get_selected_guids()],
                    )
                    for one in topics
                ]
            self.assertTrue(expected, view)
            self.assertEqual(actual, expected, view)

    @needs_corpus
    def test_every_file_is_valid(self) -> None:
        schemas = {
            name: etree.XMLSchema(file=f"{CORPUS}/xsd/bcf-2.1/{schema}.xsd")
            for name, schema in SCHEMAS.items()
        }
        for view, model in self.runs():
            with zipfile.ZipFile(self.report(view, model, "bcf")) as archive:
                files = [name for name in archive.namelist() if not name.endswith("/")]
                self.assertEqual({Path(name).name for name in files}, set(SCHEMAS))
                for name in files:
                    schemas[Path(name).name].assertValid(etree.fromstring(archive.read(name)))
