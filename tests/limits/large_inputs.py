"""Input that takes a while to make or to read. Part of `make test-limits`."""

import zipfile

from tests.limits import shapes
from tests.limits.markup import concept, document, each, model, template
from tests.server.samples import capped
from tests.support.lsp_client import Client, MvdlsTest

MIB = 1 << 20


class LargeInputs(MvdlsTest):
    def test_a_zip_that_really_unpacks_past_8_gib(self) -> None:
        path = self.folder / "a.ifczip"
        with (
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
            archive.open("a.ifc", "w", force_zip64=True) as entry,
        ):
            entry.write(model().encode())
            for _ in range(512):
                entry.write(b" " * 16 * MIB)
        result = self.mvdls("check", self.write("a.mvdxml", document()), path, **capped(100, 10))
        self.assertEqual(result.returncode, 2)
        self.assertIn("limit of 8 GiB", result.stderr)

    def test_a_hundred_thousand_siblings(self) -> None:
        errors = {"sibling_rules": 0, "sibling_concepts": 0, "misspelt_names": 200000}
        errors["a_rule_string_for_each_rule_id"] = 0
        for name, count in {**errors, "one_uuid_on_all": 199999}.items():
            with self.subTest(name):
                path = self.write("a.mvdxml", getattr(shapes, name)(100000).replace("$0", ""))
                result = self.mvdls("lint", path, **capped(1000, 60))
                self.assertEqual(result.returncode, min(count, 1), result.stderr)
                self.assertEqual(result.stdout.count(": error"), count)

    def test_long_chains_and_one_uuid_on_everything(self) -> None:
        self.write("a.ifc", model())
        for make, count, status in (
            (shapes.chain_of_templates, 10000, 0),
            (shapes.chain_of_base_concepts, 10000, 0),
            (shapes.chain_of_base_views, 10000, 0),
            (shapes.one_uuid_on_all_kinds, 30000, 1),
        ):
            with self.subTest(make.__name__):
                self.write("a.mvdxml", make(count).replace("$0", ""))
                result = self.mvdls("lint", "a.mvdxml", **capped(1000, 15))
                self.assertEqual(result.returncode, status, result.stderr)
                result = self.mvdls("check", "a.mvdxml", "a.ifc", **capped(1000, 15))
                self.assertIn(result.returncode, (0, 1), result.stderr)

    def test_thousands_of_files_with_the_same_templates(self) -> None:
        text = document(each(30, template), each(60, lambda i: concept(i, uses=i % 30)))
        for number in range(1500):
            path = self.write(f"views/{number % 10}/{number}.mvdxml", text)
        result = self.mvdls("lint", "views", **capped(1000, 20))
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("1500 files", result.stdout)

        client = Client(**capped(1000, 20))
        self.addCleanup(client.kill)
        client.initialize(self.folder)
        uri = client.open(path)
        self.assertEqual(client.codes(uri), [])
        place = {**client.at(uri, 'ref="$0'), "context": {"includeDeclaration": False}}
        self.assertEqual(len(client.request("textDocument/references", place)), 2)
        self.assertTrue(client.request("textDocument/completion", place))
        self.assertTrue(client.request("textDocument/codeLens", place))
        self.assertEqual(client.stop(), 0)
