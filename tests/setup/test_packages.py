"""packages.sh on made-up machines, whose PATH holds only what a test puts there."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path


class Packages(unittest.TestCase):
    def setUp(self):
        self.bin = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for tool in ("cat", "env", "sed", "sort", "tr"):
            (self.bin / tool).symlink_to(shutil.which(tool))

    def provide(self, name, script=""):
        (self.bin / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.bin / name).chmod(0o755)

    def debian(self, user_id):
        self.provide("id", f"echo {user_id}")
        self.provide("apt-get", 'echo "apt-get $*" >&2')
        self.provide("sudo", 'printf "sudo " >&2; "$@"')

    def set_up(self, *groups):
        return subprocess.run(
            ["/bin/sh", "tests/setup/packages.sh", *groups],
            env={"PATH": str(self.bin)},
            capture_output=True,
            text=True,
        )

    def test_root_installs_only_what_is_missing_and_says_so(self):
        self.debian(user_id=0)
        self.provide("shellcheck")
        result = self.set_up("lint")
        self.assertEqual(result.returncode, 0)
        self.assertIn("Debian packages: clang-format clang-tidy\n", result.stdout)
        self.assertRegex(result.stderr, r"\napt-get .* install clang-format clang-tidy\n$")
        self.assertNotIn("sudo", result.stderr)

    def test_others_use_sudo(self):
        self.debian(user_id=1000)
        self.assertRegex(self.set_up("lint").stderr, r"\nsudo apt-get .* install clang-format")

    def test_a_complete_machine_is_left_alone(self):
        self.debian(user_id=0)
        self.provide("npm")
        result = self.set_up("node")
        self.assertEqual((result.returncode, result.stdout, result.stderr), (0, "", ""))

    def test_without_apt_the_packages_are_listed(self):
        result = self.set_up("build")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, r"equivalents.* libuv1-dev .*pkg-config")

    def test_a_failed_installation_fails(self):
        self.debian(user_id=0)
        self.provide("apt-get", "exit 100")
        self.assertEqual(self.set_up("lint").returncode, 100)

    def test_an_unknown_group_is_refused(self):
        result = self.set_up("lnit", "lint")
        self.assertEqual(result.returncode, 2)
        self.assertIn("'lnit'", result.stderr)
