"""References between files, and changes on disk."""

import shutil

from tests.server.samples import LIBRARY, TEMPLATE_UUID, USER
from tests.support.lsp_client import MvdlsTest, text_in

RESOLVED = ["external-reference"]
UNRESOLVED = ["unresolved-reference"]


class Workspace(MvdlsTest):
    def await_codes(self, client, uri, codes):
        client.wait_for_diagnostics(uri, lambda found: [d["code"] for d in found] == codes)

    def test_jumps_into_a_file_that_is_not_open(self):
        library = self.write("deep/er/library.MVDXML", LIBRARY.encode("utf-16"))
        client = self.serve({})
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), RESOLVED)
        for cursor, name in [(f'ref="$0{TEMPLATE_UUID}', TEMPLATE_UUID), ("Ta$0g[Value]", "Tag")]:
            [target] = client.request("textDocument/definition", client.at(uri, cursor))
            self.assertEqual(target["uri"], library.as_uri())
            self.assertIn(name, text_in(LIBRARY, target["range"]))

    def test_no_false_error_shows_while_the_workspace_is_read(self):
        for number in range(300):
            self.write(f"many/{number}.mvdxml", "<mvdXML/>")
        self.write("z/library.xml", LIBRARY)
        client = self.serve()
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), RESOLVED)
        self.assertNotIn("unresolved-reference", str(client.received))

    def test_without_a_root_only_the_folder_of_the_file_counts(self):
        self.write("below/library.mvdxml", LIBRARY)
        client = self.serve(root=False)
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), UNRESOLVED)
        self.write("library.mvdxml", LIBRARY)
        self.await_codes(client, uri, RESOLVED)

    def test_hidden_folders_and_other_files_are_left_alone(self):
        for name in [".git/a.mvdxml", "node_modules/a.mvdxml", "a.txt"]:
            self.write(name, LIBRARY)
        self.write("other.xml", f"<other>{LIBRARY}</other>")
        (self.folder / "loop").symlink_to(self.folder)
        client = self.serve()
        self.assertEqual(client.codes(client.open(self.write("user.mvdxml", USER))), UNRESOLVED)

    def test_follows_a_library_that_is_created_changed_and_deleted(self):
        client = self.serve({})
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), UNRESOLVED)
        for _ in range(2):
            self.write("new/folder/library.mvdxml", LIBRARY)
            self.await_codes(client, uri, RESOLVED)
            self.write("new/folder/library.mvdxml", LIBRARY.replace('RuleID="Tag"', 'RuleID="Gat"'))
            self.await_codes(client, uri, [*RESOLVED, "unknown-rule-id"])
            shutil.rmtree(self.folder / "new")
            self.await_codes(client, uri, UNRESOLVED)

    def test_the_client_reports_what_our_watchers_cannot_see(self):
        # A write through a link from outside raises no event in the workspace's folder.
        target = self.write(".elsewhere/library.mvdxml", LIBRARY)
        link = self.folder / "library.mvdxml"
        link.symlink_to(target)
        client = self.serve({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}})
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), RESOLVED)
        self.assertIn("mvdxml", str(client.sent("client/registerCapability")))
        target.write_text("<mvdXML/>")
        changes = [{"uri": link.as_uri(), "type": 2}]
        client.notify("workspace/didChangeWatchedFiles", {"changes": changes})
        self.assertEqual(client.codes(uri), UNRESOLVED)

    def test_a_buffer_wins_over_the_disk_until_it_is_closed(self):
        client = self.serve()
        user = client.open(self.write("user.mvdxml", USER))
        library = client.open(self.write("library.mvdxml", LIBRARY))
        client.replace(library, TEMPLATE_UUID, TEMPLATE_UUID[:-1] + "9")
        self.write("library.mvdxml", LIBRARY + "\n")
        self.assertEqual(client.codes(user), UNRESOLVED)
        client.close_document(library)
        self.assertEqual(client.codes(user), RESOLVED)

    def test_a_dependent_is_published_only_when_its_diagnostics_change(self):
        client = self.serve()
        library = client.open(self.write("library.mvdxml", LIBRARY))
        client.open(self.write("user.mvdxml", USER))
        client.settle()
        client.received.clear()
        client.replace(library, 'name="Sample"', 'name="Renamed"')
        client.settle()
        published = client.sent("textDocument/publishDiagnostics")
        self.assertEqual([params["uri"] for params in published], [library])
        self.assertTrue(client.sent("workspace/codeLens/refresh"))

    def test_references_wait_for_the_whole_workspace(self):
        for number in range(200):
            self.write(f"users/{number}.mvdxml", USER)
        client = self.serve()
        uri = client.open(self.write("library.mvdxml", LIBRARY))
        params = {**client.at(uri, TEMPLATE_UUID), "context": {"includeDeclaration": False}}
        self.assertEqual(len(client.request("textDocument/references", params)), 200)

    def test_workspace_folders_come_and_go(self):
        folder = [{"uri": self.write("b/library.mvdxml", LIBRARY).parent.as_uri(), "name": "b"}]
        client = self.serve(root=False)
        uri = client.open(self.write("a/user.mvdxml", USER))
        for change, codes in [("added", RESOLVED), ("removed", UNRESOLVED)]:
            client.notify("workspace/didChangeWorkspaceFolders", {"event": {change: folder}})
            self.assertEqual(client.codes(uri), codes)

    def test_among_very_many_folders_those_with_views_are_watched(self):
        for number in range(1100):
            (self.folder / str(number)).mkdir()
        library = self.write("deep/down/library.mvdxml", LIBRARY)
        client = self.serve({})
        uri = client.open(self.write("user.mvdxml", USER))
        self.assertEqual(client.codes(uri), RESOLVED)
        library.unlink()
        self.await_codes(client, uri, UNRESOLVED)

    def test_a_huge_workspace_is_read_in_part_and_says_so(self):
        for number in range(2010):
            self.write(f"a/{number}.mvdxml", "<mvdXML/>")
        self.write("z/library.mvdxml", LIBRARY)
        client = self.serve()
        client.settle()
        self.assertEqual(client.codes(client.open(self.write("z/user.mvdxml", USER))), RESOLVED)
        [warning] = client.sent("window/showMessage")
        self.assertIn("2000 views", warning["message"])
