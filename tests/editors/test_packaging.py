"""What is shipped beside the program must agree with the program."""

import json
import re
import subprocess
import unittest
from pathlib import Path

from tests.support.lsp_client import BINARY, MvdlsTest

EXTENSION = Path("editors/vscode")


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def load(name):
    return json.loads((EXTENSION / name).read_text(encoding="utf-8"))


class ManualPage(unittest.TestCase):
    def test_it_has_every_command_with_its_options(self):
        page = Path("daemon/packaging/mvdls.1").read_text().replace("\\-", "-")
        sections = re.split(r"^\.S[HS] ", page, flags=re.MULTILINE)
        (shared,) = (section for section in sections if section.startswith("OPTIONS"))
        commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?) ", output_of(BINARY, "--help"), re.M)
        self.assertIn("lint", commands)
        for command in commands:
            with self.subTest(command):
                (own,) = (part for part in sections if part.startswith(f"mvdls {command}"))
                text = output_of(BINARY, *command.split(), "--help")
                options = set(re.findall(r"^  (-[-\w]+)", text, re.MULTILINE))
                self.assertIn("--help", options)
                self.assertEqual(options - set(re.findall(r"-[-\w]+", own + shared)), set())


class BashCompletion(unittest.TestCase):
    def complete(self, *words):
        script = """
            source daemon/packaging/completion.bash
            COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
            _mvdls "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            echo "${COMPREPLY[@]}"
        """
        return output_of("bash", "-c", script, "bash", BINARY, *words).split()

    def test_commands(self):
        self.assertEqual(self.complete("s"), ["serve", "schema"])
        self.assertEqual(self.complete("schema", ""), ["import"])

    def test_options_are_those_of_the_command(self):
        self.assertEqual(self.complete("lint", "--x"), ["--xsd"])
        self.assertEqual(self.complete("serve", "--x"), [])

    def test_values(self):
        formats = self.complete("lint", "--format", "")
        self.assertEqual(formats, ["text", "json", "sarif", "github"])

    def test_file_names_are_left_to_the_shell(self):
        self.assertEqual(self.complete("lint", "--schema", ""), [])
        self.assertEqual(self.complete("lint", ""), [])


class Extension(MvdlsTest):
    def test_it_has_the_version_of_the_program(self):
        self.assertEqual(
            f"mvdls {load('package.json')['version']}\n", self.mvdls("--version").stdout
        )

    def test_the_configuration_schema_lists_every_code(self):
        table = Path("core/lint/codes.def").read_text()
        rules = load("schemas/mvdls.schema.json")["properties"]["rules"]["properties"]
        self.assertEqual(set(rules), set(re.findall(r'^MVD_CODE\(\w+, "(.+?)"', table, re.M)))

    def test_a_new_view_is_clean_in_each_schema(self):
        template = (EXTENSION / "media/new-view.template").read_text()
        for number, key in enumerate(set(re.findall(r"\{uuid:\w+\}", template)), start=1):
            template = template.replace(key, f"6a90d3e7-21bc-4f55-b7e8-{number:012}")
        for schema in ("IFC2X3", "IFC4", "IFC4X3"):
            view = self.write("new.mvdxml", template.replace("{schema}", schema))
            report = json.loads(self.mvdls("lint", view, "--format", "json").stdout)
            self.assertEqual(report["diagnostics"], [], schema)
