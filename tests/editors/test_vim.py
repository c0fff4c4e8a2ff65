"""The plugin in real Vim, with ALE."""

import unittest

from tests.editors import vim_cases


class Vim(vim_cases.Cases, unittest.TestCase):
    program = "vim"

    def test_ale_is_not_turned_on_for_other_files(self):
        self.open_example()
        self.editor.command("edit notes.sh")
        self.editor.wait_for("&filetype == 'sh'")
        self.assertEqual(self.editor.evaluate("ale#linter#Get('sh')"), [])
