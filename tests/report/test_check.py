"""`mvdls check`: its options, its exit statuses and what it does with bad input."""

import contextlib
import json
import os
import pty
import resource
import subprocess
import zipfile

from tests.support import doors
from tests.support.doors import WIDE, concept
from tests.support.lsp_client import BINARY, TIMEOUT, MvdlsTest

TWO_DOORS = doors.model([("Front", 900), ("Store", 760)])


class CheckTest(MvdlsTest):
    def setUp(self):
        super().setUp()
        self.write("a.mvdxml", doors.view(concept("Wide", WIDE, sketch="recommended")))
        self.write("a.ifc", TWO_DOORS)

    def check(self, *arguments, status, **run):
        done = self.mvdls("check", "a.mvdxml", *arguments, **run)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def models(self, *arguments, status):
        done = self.check(*arguments, "--format", "json", status=status)
        return json.loads(done.stdout)["models"]

    def test_a_failure_gives_status_1_and_names_the_instance(self):
        done = self.check("a.ifc", status=1)
        self.assertIn("FAIL  Wide: 1 of 2 pass (mandatory)", done.stdout)
        self.assertIn(f"a.ifc:6: #2 IfcDoor 'Store' ({doors.global_id(2)}): ", done.stdout)
        self.assertIn("760", done.stdout)
        self.assertNotIn("Front", done.stdout)
        self.assertEqual(done.stderr, "")

    def test_the_exchange_decides_the_verdict(self):
        self.assertIn("warn  Wide", self.check("a.ifc", "--exchange", "sketch", status=0).stdout)
        self.check("a.ifc", "--exchange", doors.PERMIT, status=1)
        self.assertIn("Permit", self.check("a.ifc", "--exchange", "Other", status=2).stderr)
        self.write(".mvdls.json", '{"exchange": "Sketch"}')
        self.check("a.ifc", status=0)

    def test_one_concept_can_be_chosen(self):
        self.write("a.mvdxml", doors.view(concept("Wide", WIDE), concept("Named", "Name!=''")))
        [model] = self.models("a.ifc", "--concept", "Named", status=0)
        self.assertEqual([entry["name"] for entry in model["concepts"]], ["Named"])
        self.check("a.ifc", "--concept", "Tall", status=2)

    def test_text_lists_the_first_few_failures_or_all(self):
        self.write("a.ifc", doors.model([("Narrow", 700)] * 8 + [("Front", 900)]))
        brief = self.check("a.ifc", status=1).stdout
        self.assertEqual(brief.count("Narrow"), 5)
        self.assertIn("... and 3 more", brief)
        whole = self.check("a.ifc", "--all", status=1).stdout
        self.assertEqual(whole.count("Narrow"), 8)
        self.assertIn("pass  a.ifc:13: #9 IfcDoor 'Front'", whole)

    def test_a_nameless_concept_goes_by_its_template(self):
        self.write("a.mvdxml", doors.view(concept("", WIDE)))
        self.assertIn("FAIL  Size: 1 of 2 pass", self.check("a.ifc", status=1).stdout)

    def test_a_name_cannot_steer_the_terminal(self):
        self.write("a.ifc", doors.model([(r"a\X\1B[2J\X\0A\X\9Bb", 1)]))
        self.assertIn("'a\ufffd[2J  b'", self.check("a.ifc", status=1).stdout)

    def test_it_says_when_nothing_applied(self):
        self.write("a.ifc", doors.model([]))
        self.assertIn("Nothing applied", self.check("a.ifc", status=0).stdout)
        self.assertIn("nothing applied", self.check("a.ifc", "--format", "csv", status=0).stderr)

    def test_what_was_not_evaluated_does_not_pass(self):
        self.write("a.mvdxml", doors.view(concept("Broken", "Name='a''")))
        self.assertIn("Broken: not evaluated: ", self.check("a.ifc", status=1).stdout)
        self.check("a.ifc", "--exchange", "Sketch", status=0)

    def test_a_truncated_view_does_not_pass(self):
        whole = doors.view(concept("Named", "Name!=''"), concept("Wide", WIDE))
        self.write("a.mvdxml", whole[: whole.index("</Concept>") + len("</Concept>")])
        self.assertIn("not well-formed", self.check("a.ifc", status=1).stdout)

    def test_swapped_operands_are_refused(self):
        done = self.mvdls("check", "a.ifc", "a.mvdxml")
        self.assertEqual(done.returncode, 2)
        self.assertIn("takes the view first", done.stderr)

    def test_many_models_come_from_names_folders_and_patterns(self):
        self.write("more/b.IFC", doors.model([("Front", 900)]))
        with zipfile.ZipFile(self.folder / "more/c.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("c.ifc", TWO_DOORS)
        models = self.models("more", "*.ifc", status=1)
        self.assertEqual(
            [(model["file"], model["concepts"][0]["status"]) for model in models],
            [("more/b.IFC", "pass"), ("more/c.ifczip", "fail"), ("a.ifc", "fail")],
        )
        self.assertIn("no file matches", self.check("*.stp", status=2).stderr)

    def test_a_refused_model_gives_status_2_and_the_others_are_reported(self):
        self.write("cut.ifc", TWO_DOORS[: TWO_DOORS.index("#2")])
        done = self.check("cut.ifc", status=2)
        self.assertIn("cut.ifc:5: the file is truncated", done.stderr)
        self.assertEqual(done.stdout, "")
        cut, missing, whole = self.models("cut.ifc", "missing.ifc", "a.ifc", status=2)
        self.assertIn("line 5: the file is truncated", cut["error"])
        self.assertIn("no such file", missing["error"])
        self.assertEqual(whole["concepts"][0]["applicable"], 2)

    def test_faults_in_the_model_are_warnings(self):
        self.write("a.ifc", doors.model([("Front", 900)], "#1=IFCSOFA();\n"))
        self.assertIn("a.ifc:6: warning: #1 repeats the id", self.check("a.ifc", status=0).stdout)
        [model] = self.models("a.ifc", status=0)
        self.assertEqual(
            [(warning["code"], warning["line"]) for warning in model["warnings"]],
            [("duplicate-id", 6), ("unknown-entity", 6)],
        )

    def test_a_model_may_come_through_a_pipe(self):
        many = doors.model([("Front", 900)] * 30_000)
        self.assertIn("30000 of 30000 pass", self.check("/dev/stdin", status=0, input=many).stdout)

    def test_a_model_past_the_limit_is_refused_unread(self):
        os.truncate(self.folder / "a.ifc", (8 << 30) + 1)
        self.assertIn("past the limit of 8 GiB", self.check("a.ifc", status=2).stderr)

    def test_kernels_and_threads_do_not_change_the_report(self):
        self.write("a.ifc", doors.model([(f"Door {n}", 800 + n % 200) for n in range(30_000)]))
        plain = {**os.environ, "MVDLS_KERNEL": "scalar", "MVDLS_THREADS": "1"}
        fast = {**os.environ, "MVDLS_THREADS": "4"}
        reports = {self.check("a.ifc", "--all", status=1, env=env).stdout for env in (plain, fast)}
        self.assertEqual(len(reports), 1)
        unknown = {**os.environ, "MVDLS_KERNEL": "abacus"}
        self.assertIn("no kernel 'abacus'", self.check("a.ifc", status=2, env=unknown).stderr)

    def test_a_full_disk_leaves_the_old_report_whole(self):
        def leave_no_room():
            resource.setrlimit(resource.RLIMIT_FSIZE, (16, 16))

        report = self.write("report", "old")
        for form in ("text", "json", "csv", "junit", "html", "bcf"):
            arguments = ("a.ifc", "--format", form, "-o", "report")
            done = self.check(*arguments, status=2, preexec_fn=leave_no_room)
            self.assertIn("report: ", done.stderr)
            self.assertEqual(report.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.ifc", "a.mvdxml", "report"])
        with open("/dev/full", "w") as full:
            self.assertIn("no space", self.check("a.ifc", status=2, stdout=full).stderr)

    def test_the_report_never_replaces_a_model(self):
        self.check(".", "-o", "a.ifc", status=2)
        self.assertEqual((self.folder / "a.ifc").read_text(), TWO_DOORS)

    def test_a_long_run_shows_a_bar_on_a_terminal_and_erases_it(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        command = [BINARY, "check", self.folder / "a.mvdxml", "/dev/stdin"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": terminal}
        with subprocess.Popen(command, env={**os.environ, "TERM": "xterm"}, **pipes) as process:
            os.close(terminal)
            shown = b""
            while b"reading stdin" not in shown:  # The model does not come until the bar does.
                shown += os.read(screen, 4096)
            report, _ = process.communicate(TWO_DOORS.encode(), timeout=TIMEOUT)
        with contextlib.suppress(OSError):  # Raised at the end of what a terminal holds.
            while more := os.read(screen, 4096):
                shown += more
        self.assertIn(b"1 of 2 pass", report)
        self.assertTrue(shown.endswith(b"\r\x1b[K"), shown)
