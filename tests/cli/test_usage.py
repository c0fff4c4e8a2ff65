"""Help, and command lines that are wrong."""

import re
from pathlib import Path

from tests.support.lsp_client import MvdlsTest


class Usage(MvdlsTest):
    def test_version(self):
        for arguments in [["--version"], ["lint", "--version"]]:
            self.assertRegex(self.mvdls(*arguments).stdout, r"^mvdls \d+\.\d+\.\d+\n$")

    def test_the_manual_has_every_command_and_option_of_the_help(self):
        manual = Path("docs/command-line.md").read_text()
        listing = self.mvdls("--help").stdout.split("Commands:")[1].split("Options:")[0]
        commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?) ", listing, re.MULTILINE)
        self.assertIn("schema import", commands)
        for command in commands:
            result = self.mvdls(*command.split(), "--help")
            self.assertEqual(result.returncode, 0)
            self.assertIn(f"mvdls {command}", manual)
            for option in re.findall(r"^  (-[-\w]+)", result.stdout, re.MULTILINE):
                self.assertIn(f"`{option}", manual)

    def test_a_wrong_command_line_names_its_fault(self):
        for arguments, complaint in [
            ([], "Usage: mvdls"),
            (["lnit"], "did you mean 'lint'?"),
            (["schema"], "did you mean 'schema import'?"),
            (["lint"], "lint needs PATH..."),
            (["lint", "a", "--fromat", "json"], "did you mean '--format'?"),
            (["lint", "a", "--format", "xml"], "text|json|sarif|github, not 'xml'"),
            (["lint", "a", "--schema"], "--schema needs a value"),
            (["lint", "--help=yes"], "takes no value"),
            (["lint", "--", "--help"], "--help: cannot read"),
            (["serve", "a"], "unexpected argument 'a'"),
        ]:
            with self.subTest(arguments):
                result = self.mvdls(*arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(complaint, result.stderr)
