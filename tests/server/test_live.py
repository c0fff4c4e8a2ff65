"""Checking the open view against models, as it is edited."""

import json
import os
import shutil

from tests.server.samples import (
    FIRST_WALL_LINE,
    LIBRARY,
    MISSPELT,
    USER,
    VIEW,
    concept,
    model,
    view,
)
from tests.support.lsp_client import MvdlsTest, RpcError, frame, index_at, text_in

WALLS = model("F90", "F30", None, "F90")


def messages(diagnostics):
    return " | ".join(diagnostic["message"] for diagnostic in diagnostics)


class LiveTest(MvdlsTest):
    def start(self, text=VIEW, models=("walls.ifc",), **serve):
        self.model = self.write("walls.ifc", WALLS)
        self.write(".mvdls.json", json.dumps({"models": models}))
        self.client = self.serve(**serve)
        self.uri = self.client.open(self.write("view.mvdxml", text))
        return self.client.diagnostics(self.uri)

    def ask(self, method, **params):
        self.client.settle()
        return self.client.request(method, {"textDocument": {"uri": self.uri}, **params})

    def lenses(self):
        lenses = [lens["command"] for lens in self.ask("textDocument/codeLens")]
        return [lens for lens in lenses if lens["command"] == "mvdls.showFailures"]

    def titles(self):
        return [lens["title"] for lens in self.lenses()]

    def await_message(self, part):
        self.client.wait_for_diagnostics(self.uri, lambda found: part in messages(found))


class Results(LiveTest):
    def test_a_failure_sits_on_its_rule_and_leads_to_the_model(self):
        [found] = self.start()
        self.assertEqual((found["code"], found["severity"]), ("check-failed", 1))
        self.assertEqual(text_in(VIEW, found["range"]), "Tag[Value]='F90'")
        self.assertRegex(found["message"], r"^2 of 4 fail, such as #2 IfcWall 'Wall 2' .*F30.*F90")
        places = [entry["location"] for entry in found["relatedInformation"]]
        self.assertEqual({place["uri"] for place in places}, {self.model.as_uri()})
        lines = [place["range"]["start"]["line"] + 1 for place in places]
        self.assertEqual(lines, [FIRST_WALL_LINE + 1, FIRST_WALL_LINE + 2])

    def test_lenses_count_for_template_root_and_concepts(self):
        self.start()
        self.assertEqual(
            self.titles(), ["4 of 4 match", "2 of 4 pass", "2 of 4 pass", "4 of 4 pass"]
        )

    def test_a_root_counts_an_instance_once(self):
        self.start(VIEW.replace("Name[Exists]", "Tag[Exists]"))
        self.assertEqual(self.titles()[1:], ["2 of 4 pass", "2 of 4 pass", "3 of 4 pass"])

    def test_hints_say_how_many_instances_get_to_a_rule(self):
        self.start()
        whole = {"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}}
        hints = [h for h in self.ask("textDocument/inlayHint", range=whole) if " of " in h["label"]]
        self.assertEqual([hint["label"] for hint in hints], ["4 of 4", "3 of 4"])
        self.assertTrue(VIEW[: index_at(VIEW, hints[1]["position"])].endswith('RuleID="Tag"/>'))

    def test_an_edit_runs_only_the_concept_that_it_affects(self):
        self.start()
        edited = VIEW.replace("'F90'", "'F30'")
        document = {"uri": self.uri, "version": 1}
        change = {"textDocument": document, "contentChanges": [{"text": edited}]}
        self.client.received.clear()
        self.client.send_bytes(
            frame({"method": "textDocument/didChange", "params": change})
            + frame(
                {
                    "id": "now",
                    "method": "mvdls/documentStatus",
                    "params": {"textDocument": document},
                }
            )
        )
        rated, named = self.client.response("now")["items"][0]["children"][0]["children"]
        self.assertEqual((rated["result"], named["result"]["passed"]), (None, 4))
        self.assertEqual(self.titles()[2], "1 of 4 pass")
        self.assertTrue(self.client.sent("workspace/codeLens/refresh"))
        self.assertTrue(self.client.sent("workspace/inlayHint/refresh"))

    def test_results_move_with_the_text(self):
        self.start()
        self.client.replace(self.uri, "<Templates>", "\n\n<Templates>")
        moved = self.client.wait_for(lambda m: m.get("params", {}).get("version") == 1)
        [found] = moved["params"]["diagnostics"]
        self.assertEqual(text_in(self.client.texts[self.uri], found["range"]), "Tag[Value]='F90'")

    def test_a_template_in_another_file(self):
        self.write("library.mvdxml", LIBRARY)
        self.assertIn("2 of 4 fail", messages(self.start(USER)))
        self.write("library.mvdxml", LIBRARY.replace('Name="Tag"', 'Name="Name"'))
        self.await_message("4 of 4 fail")

    def test_what_cannot_be_evaluated_says_so(self):
        found = self.start(view(concepts=concept(1, "Broken", "Tag[Value]='x' AND (")))
        [reported] = [d for d in found if d["code"] == "check-not-evaluated"]
        self.assertIn("not evaluated", reported["message"])
        self.assertRegex(self.titles()[2], "^not evaluated: .")

    def test_levels_and_ignore_comments_apply(self):
        [found] = self.start(options={"rules": {"check-failed": "hint"}})
        self.assertEqual(found["severity"], 4)
        self.client.replace(self.uri, "<Concept ", "<!-- mvdls-ignore check-failed --><Concept ")
        self.assertEqual(self.client.codes(self.uri), [])

    def test_more_than_200_failures_are_counted(self):
        concepts = "".join(concept(n, f"C{n}", f"Tag[Value]='{n}'") for n in range(203))
        found = self.start(view(concepts=concepts))
        self.assertEqual(len(found), 201)
        self.assertIn("3 more", found[-1]["message"])

    def test_status(self):
        self.start(options={"statusNotifications": True})
        status = self.ask("mvdls/documentStatus")
        self.assertEqual(status, self.client.sent("mvdls/status")[-1])
        self.assertEqual((status["state"], status["schema"]), ("ready", "IFC4"))
        self.assertEqual([entry["path"] for entry in status["models"]], [str(self.model)])
        self.assertEqual([entry["name"] for entry in status["exchanges"]], ["Design", "Permit"])
        self.assertEqual((status["totals"]["passed"], status["totals"]["failed"]), (1, 1))
        rated = status["items"][0]["children"][0]["children"][0]
        self.assertEqual((rated["name"], rated["result"]["status"]), ("Rated", "fail"))
        self.assertRegex(text_in(VIEW, rated["selectionRange"]), '^<Concept .*"Rated">$')


class Failures(LiveTest):
    def test_lists_every_failing_instance_up_to_the_limit(self):
        self.start()
        self.write("walls.ifc", model(*["F30"] * 50))
        self.await_message("50 of 50")
        listed = self.client.request("mvdls/failures", {"uri": self.uri, "limit": 40})
        self.assertEqual((listed["total"], len(listed["instances"])), (50, 40))
        last = listed["instances"][-1]
        self.assertEqual((last["id"], last["name"], last["concept"]), (40, "Wall 40", "Rated"))
        self.assertEqual((last["verdict"], last["line"]), ("fail", FIRST_WALL_LINE + 39))
        self.assertIn("F30", last["message"])

    def test_a_lens_shows_them_in_any_client(self):
        self.start(capabilities={})
        lens = self.lenses()[2]
        self.assertEqual(self.client.execute(lens["command"], *lens["arguments"])["total"], 2)
        [shown] = self.client.sent("window/showMessage")
        self.assertRegex(shown["message"], "^Rated: 2 of 4 pass\nwalls.ifc:9: #2 .*\nwalls.ifc:10")

    def test_a_lens_opens_the_model_where_the_client_can(self):
        self.start(capabilities={"window": {"showDocument": {"support": True}}})
        self.client.answers["window/showMessageRequest"] = lambda params: params["actions"][1]
        lens = self.lenses()[2]
        self.client.execute(lens["command"], *lens["arguments"])
        shown = self.client.wait_for(lambda m: m.get("method") == "window/showDocument")["params"]
        self.assertEqual(shown["uri"], self.model.as_uri())
        self.assertEqual(shown["selection"]["start"]["line"] + 1, FIRST_WALL_LINE + 2)

    def test_an_answer_for_an_outdated_text_is_not_given(self):
        self.start()
        change = {"textDocument": {"uri": self.uri}, "contentChanges": [{"text": MISSPELT}]}
        self.client.send_bytes(
            frame({"id": "old", "method": "mvdls/failures", "params": {"uri": self.uri}})
            + frame({"method": "textDocument/didChange", "params": change})
        )
        with self.assertRaises(RpcError) as caught:
            self.client.response("old")
        self.assertEqual(caught.exception.code, -32801)


class Models(LiveTest):
    def test_a_model_is_reloaded_however_it_is_written(self):
        self.start(capabilities={})
        self.write("walls.ifc", WALLS.replace("'F30'", "'F90'"))
        self.await_message("1 of 4 fails")
        os.replace(self.write("export.tmp", model("F30", "F30", "F30")), self.model)
        self.await_message("3 of 3 fail")

    def test_a_half_written_or_deleted_model_never_passes(self):
        self.start()
        self.write("walls.ifc", WALLS[: WALLS.index("#2=")])
        self.await_message("not checked")
        self.assertEqual(self.client.codes(self.uri), ["check-not-evaluated"])
        self.assertEqual(self.titles(), [])
        self.model.unlink()
        self.await_message("no such file")
        self.assertEqual(self.ask("mvdls/documentStatus")["state"], "error")
        self.write("walls.ifc", WALLS)
        self.await_message("2 of 4 fail")

    def test_a_glob_finds_models_as_they_come(self):
        self.assertIn("no model matches", messages(self.start(models=["out/**/*.ifc"])))
        for _ in range(2):
            self.write("out/a.ifc", WALLS)
            self.write("out/more/b.ifc", model("F30"))
            self.await_message("1 of 1 fails in b.ifc")
            self.assertEqual(self.titles()[2], "2 of 5 pass")
            shutil.rmtree(self.folder / "out")
            self.await_message("no model matches")

    def test_selecting_a_model(self):
        self.assertEqual(self.start(models=[]), [])
        other = self.write("other.ifc", model("F90"))
        for arguments, expected in [
            ([{"uri": self.uri, "models": [self.model.as_uri()]}], ["2 of 4 pass"]),
            ([str(self.folder / "view.mvdxml"), "*.ifc"], ["3 of 5 pass"]),
            ([self.uri, "other.ifc"], ["1 of 1 pass"]),
            ([str(other), str(self.model)], ["3 of 5 pass"]),
            ([{"uri": self.uri, "models": []}], []),
            ([{"uri": self.uri, "models": None}], ["3 of 5 pass"]),
            ([], []),
        ]:
            self.client.execute("mvdls.selectModel", *arguments)
            self.assertEqual(self.titles()[2:3], expected, arguments)
        with self.assertRaisesRegex(RpcError, "no model file .*gone.ifc"):
            self.client.execute("mvdls.selectModel", "gone.ifc")

    def test_selecting_an_exchange(self):
        self.start(options={"exchange": "Permit"})
        for exchange, severity in [("design", 1), (None, 2), ("", 1)]:
            self.client.execute("mvdls.selectExchange", {"uri": self.uri, "exchange": exchange})
            [found] = self.client.diagnostics(self.uri)
            self.assertEqual(found["severity"], severity)
        with self.assertRaisesRegex(RpcError, "Permit"):
            self.client.execute("mvdls.selectExchange", self.uri, "Tender")

    def test_an_unknown_exchange_in_the_settings(self):
        [found] = self.start(options={"exchange": "Tender"})
        self.assertEqual(found["code"], "check-not-evaluated")
        self.assertIn("Tender", found["message"])

    def test_loading_reports_progress(self):
        self.start()
        [created] = self.client.sent("window/workDoneProgress/create")
        steps = self.client.sent("$/progress")
        self.assertEqual({step["token"] for step in steps}, {created["token"]})
        self.assertEqual((steps[0]["value"]["kind"], steps[-1]["value"]["kind"]), ("begin", "end"))

    def test_long_work_is_cancelled_while_the_server_answers(self):
        slow = "".join(concept(n, f"C{n}", f"Name[Value]!=reg'(.*){n}x'") for n in range(2000))
        self.start(view(concepts=slow), models=[])
        self.client.execute("mvdls.selectModel", str(self.write("b.ifc", model(*["F"] * 20000))))
        step = self.client.wait_for(lambda m: "checking view" in str(m.get("params")))
        document = {"textDocument": {"uri": self.uri}}
        self.assertEqual(self.client.request("mvdls/documentStatus", document)["state"], "checking")
        self.client.notify("window/workDoneProgress/cancel", {"token": step["params"]["token"]})
        self.assertEqual(self.ask("mvdls/documentStatus")["state"], "cancelled")
        self.assertEqual(self.client.codes(self.uri), ["check-not-evaluated"])

        listing = self.client.send_request("mvdls/failures", {"uri": self.uri})
        self.client.request("mvdls/documentStatus", document)
        self.client.notify("$/cancelRequest", {"id": listing})
        with self.assertRaises(RpcError) as caught:
            self.client.response(listing)
        self.assertEqual(caught.exception.code, -32800)

        self.client.change(self.uri, {"text": VIEW})
        self.assertIn("20000 of 20000 fail", messages(self.client.diagnostics(self.uri)))
