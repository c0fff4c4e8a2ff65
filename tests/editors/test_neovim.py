"""The plugin in real Neovim, with its built-in client."""

import unittest

from tests.editors import vim_cases


class Neovim(vim_cases.Cases, unittest.TestCase):
    program = "nvim"

    def test_counts_are_shown_beside_concepts(self):
        self.open_example()
        self.go_to("Doors are wide enough")
        self.editor.wait_for_screen("2 of 3 pass")

    def test_a_lens_fills_the_quickfix_list(self):
        self.test_counts_are_shown_beside_concepts()
        self.editor.command("lua vim.lsp.codelens.run()")
        (entry,) = self.editor.wait_for("getqflist()")
        self.assertIn("Store door", entry["text"])

    def test_views_of_one_project_share_a_server(self):
        self.open_example()
        self.editor.command("edit other.mvdxml")
        self.editor.wait_for("expand('%') == 'other.mvdxml'")
        clients = "luaeval('#(vim.lsp.get_clients or vim.lsp.get_active_clients)()')"
        self.assertEqual(self.editor.evaluate(clients), 1)
