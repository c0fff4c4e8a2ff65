"""Configuration in the editor: .mvdls.json, and the settings that win over it."""

import json

from tests.server.samples import LIBRARY, MISSPELT, STRICT_XSD, USER, VIEW
from tests.support.lsp_client import BINARY, Client, MvdlsTest

NEWER_ENTITY = LIBRARY.replace("IfcWall", "IfcCourse")


def level(name):
    return {"rules": {"unknown-attribute": name}}


def severities(diagnostics):
    return [diagnostic["severity"] for diagnostic in diagnostics]


class Settings(MvdlsTest):
    def test_the_nearest_file_holds_and_is_watched(self):
        self.write(".mvdls.json", json.dumps(level("warning")))
        client = self.serve({}, root=False)
        uri = client.open(self.write("a/b/view.mvdxml", MISSPELT))
        self.assertEqual(severities(client.diagnostics(uri)), [2])
        nearer = self.write("a/.mvdls.json", json.dumps(level("off")))
        client.wait_for_diagnostics(uri, lambda found: found == [])
        nearer.unlink()
        client.wait_for_diagnostics(uri, lambda found: severities(found) == [2])

    def test_settings_win_over_options_and_both_over_the_file(self):
        self.write(".mvdls.json", json.dumps(level("warning")))
        client = self.serve(options=level("hint"))
        uri = client.open(self.write("view.mvdxml", MISSPELT))
        self.assertEqual(severities(client.diagnostics(uri)), [4])
        for settings, expected in [(level("error"), 1), ({"rules": None}, 2), ({}, 4)]:
            client.notify("workspace/didChangeConfiguration", {"settings": {"mvdls": settings}})
            self.assertEqual(severities(client.diagnostics(uri)), [expected])

    def test_asks_a_client_that_can_be_asked(self):
        client = Client()
        self.addCleanup(client.stop)
        settings = {"schema": "IFC4X3", "models": [], "path": "mvdls", "trace": {"server": "off"}}
        client.answers["workspace/configuration"] = lambda params: [settings]
        client.initialize(self.folder, {"workspace": {"configuration": True}})
        uri = client.open(self.write("view.mvdxml", NEWER_ENTITY))
        client.wait_for_diagnostics(uri, lambda found: found == [])
        settings["schema"] = ""
        client.notify("workspace/didChangeConfiguration", {"settings": None})
        client.wait_for_diagnostics(uri, lambda found: severities(found) == [1])
        self.assertEqual(client.sent("window/showMessage"), [])

    def test_templates_outside_the_workspace(self):
        self.write("library/templates.txt", LIBRARY)
        self.write("project/.mvdls.json", '{"templates": ["../library/templates.txt"]}')
        client = self.serve(root=False)
        uri = client.open(self.write("project/user.mvdxml", USER))
        self.assertEqual(client.codes(uri), ["external-reference"])
        self.write("library/templates.txt", "<mvdXML/>")
        client.wait_for_diagnostics(uri, lambda found: severities(found) == [1])

    def test_flags_of_the_server(self):
        self.write("library/templates.txt", LIBRARY)
        config = self.write("elsewhere/mvdls.json", '{"rules": {"external-reference": "hint"}}')
        flags = ["--templates", "library/*.txt", "--config", "elsewhere/mvdls.json"]
        client = Client([BINARY, "serve", *flags], cwd=self.folder)
        self.addCleanup(client.stop)
        client.initialize()
        uri = client.open(self.write("project/user.mvdxml", USER))
        self.assertEqual(severities(client.diagnostics(uri)), [4])
        config.write_text("{}")
        client.wait_for_diagnostics(uri, lambda found: severities(found) == [2])

    def test_findings_of_the_xsd_stay_in_place_while_typing(self):
        self.write("strict.xsd", STRICT_XSD)
        client = self.serve(options={"xsd": "strict.xsd"})
        uri = client.open(self.write("view.mvdxml", "\n\n" + VIEW))
        [before] = client.diagnostics(uri)
        client.replace(uri, "\n", "")
        [moved] = client.wait_for_diagnostics(uri, lambda found: found != [before])
        self.assertEqual(moved["range"]["start"]["line"], before["range"]["start"]["line"] - 1)
        self.assertEqual(client.diagnostics(uri), [moved])

    def test_each_fault_in_the_configuration_is_shown_once(self):
        for number, (content, complaint) in enumerate(
            [
                ('{\n"schema": "IFC4",\n}', ".mvdls.json:3: this is not valid JSON"),
                ('{"model": "a.ifc"}', 'unknown key "model" is ignored; did you mean "models"?'),
                ('{"schema": "IFC9"}', "unknown schema 'IFC9'"),
                ('{"xsd": "gone.xsd"}', "gone.xsd: cannot read"),
                ('{"templates": "gone.mvdxml"}', "gone.mvdxml: cannot read"),
            ]
        ):
            with self.subTest(content):
                self.write(f"{number}/.mvdls.json", content)
                client = self.serve(root=False)
                for name in "ab":
                    uri = client.open(self.write(f"{number}/{name}.mvdxml", MISSPELT))
                    self.assertEqual(client.codes(uri), ["unknown-attribute"])
                [shown] = client.sent("window/showMessage")
                self.assertIn(complaint, shown["message"])
