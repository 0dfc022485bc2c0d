"""Usage: check_interruptions.py COMMAND

Kills install and uninstall at each system call in turn, or fails that call, with strace.
"""

import collections
import os
import re
import shutil
import signal
import subprocess
from collections.abc import Iterator

from support import OVERRIDES, REGISTRY_START, Snapshot
from support import ReleaseTest, dll, main, make_prefix, program, read, snapshot, write

FOLDER = "mon jeu vidéo"
GAME = f"{FOLDER}/game.exe"
PREFIX = f"--prefix={FOLDER}"
KILL = "signal=KILL"
ON_FILES = "%file,%desc,exit_group"
# A prefix's other calls look at the machine's processes, whose number changes.
CHANGES = "/^(write|fsync|fchmod|rename.*|unlink.*|exit_group)$"
# LeakSanitizer cannot run under a tracer.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0"}


def copy(source: str, target: str) -> None:
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(source, target, symlinks=True)


class Interruptions(ReleaseTest):
    def traced(self, words: list[str], *options: str) -> int:
        command = ["strace", "-qq", "-o", "trace", *options, *self.command, *words]
        done = subprocess.run(command, capture_output=True, timeout=120, env=ENVIRONMENT)
        self.errors = done.stderr.decode()
        return done.returncode

    def interrupted(self, words: list[str], fault: str, calls: str = ON_FILES) -> Iterator[int]:
        """Gives the exit status of a run for each call, each from the folder as it is now."""
        copy(FOLDER, "start")
        status = self.traced(words, "--decode-fds=path", f"--trace={calls}")
        self.assertEqual(status, 0, self.errors)
        trace = read("trace").decode()
        seen: collections.Counter[str] = collections.Counter()
        begun, runs = False, 0
        for name, arguments in re.findall(r"^(\w+)\((.*)", trace, re.MULTILINE):
            seen[name] += 1
            # What comes before the first mention of the folder only loads the program.
            begun |= name != "execve" and (FOLDER[:7] in arguments or calls == CHANGES)
            # Under scripts/coverage, harming the files of counts would lose those of other tests.
            spared = name == "mmap" or ".gcda" in arguments
            if begun and not spared and (fault == KILL or name != "exit_group"):
                copy("start", FOLDER)
                injection = f"--inject={name}:{fault}:when={seen[name]}"
                status = self.traced(words, f"--trace={name}", injection)
                self.assertEqual(status == -signal.SIGKILL, fault == KILL, injection)
                runs += 1
                yield status
        print(f"{' '.join(words)}: {fault} at {runs} calls")
        self.assertGreater(runs, 5)

    def assert_recovers(self, target: str, before: Snapshot, after: Snapshot) -> None:
        """Uninstalling now gives `before`; installing gives `after`, and then that is undone."""
        copy(FOLDER, "interrupted")
        self.call("uninstall", target)
        self.assertEqual(snapshot(FOLDER), before)
        copy("interrupted", FOLDER)
        self.call("install", target)
        for name, entry in after.items():
            if name.endswith((".dll", ".reg")):
                self.assertEqual(snapshot(FOLDER)[name], entry)
        self.call("uninstall", target)
        self.assertEqual(snapshot(FOLDER), before)

    def states(self, target: str) -> tuple[Snapshot, Snapshot]:
        before = snapshot(FOLDER)
        self.call("install", target)
        after = snapshot(FOLDER)
        self.call("uninstall", target)
        return before, after

    def make_game(self) -> tuple[Snapshot, Snapshot]:
        write(GAME, program())
        write(f"{FOLDER}/D3D9.DLL", "a mod")
        write(f"{FOLDER}/d3d9.dll", dll("x32"))  # the user's, though it looks like ours
        return self.states(GAME)

    def test_a_killed_install(self) -> None:
        before, after = self.make_game()
        for _ in self.interrupted(["install", GAME], KILL):
            self.assert_recovers(GAME, before, after)

    def test_a_killed_uninstall(self) -> None:
        before, after = self.make_game()
        self.call("install", GAME)
        for _ in self.interrupted(["uninstall", GAME], KILL):
            self.assert_recovers(GAME, before, after)

    def test_a_killed_upgrade_leaves_a_whole_dll(self) -> None:
        before, after = self.make_game()
        self.release("older")
        self.call("install", GAME)
        self.release("first")
        for _ in self.interrupted(["install", GAME], KILL):
            self.assertIn(read(f"{FOLDER}/d3d9.dll"), [dll("x32", "older"), dll("x32")])
            self.assert_recovers(GAME, before, after)

    def test_a_killed_install_over_a_replaced_dll_loses_neither_mod(self) -> None:
        self.make_game()
        self.call("install", GAME)
        write(f"{FOLDER}/d3d9.dll", "a later mod")
        for _ in self.interrupted(["install", GAME], KILL, CHANGES):
            self.call("uninstall", GAME)
            self.assertEqual(read(f"{FOLDER}/d3d9.dll"), b"a later mod")
            self.assertEqual(read(f"{FOLDER}/D3D9.DLL.old-1"), b"a mod")

    def test_a_failed_call_leaves_the_folder_as_before_or_installed(self) -> None:
        before, after = self.make_game()
        for status in self.interrupted(["install", GAME], "error=EIO"):
            failed = status != 0 and "standard output" not in self.errors
            self.assertEqual(snapshot(FOLDER), before if failed else after, self.errors)

    def test_a_full_disk_is_named(self) -> None:
        before, _ = self.make_game()
        for number in 1, 2:
            status = self.traced(["install", GAME], f"--inject=write:error=ENOSPC:when={number}")
            self.assertEqual(status, 1)
            self.assertIn("The disk is full", self.errors)
            self.assertEqual(snapshot(FOLDER), before)

    def test_a_file_system_with_only_plain_renames(self) -> None:
        before, after = self.make_game()
        for command, state in ("install", after), ("uninstall", before):
            self.assertEqual(self.traced([command, GAME], "--inject=renameat2:error=EINVAL"), 0)
            self.assertEqual(snapshot(FOLDER), state)

    def test_a_prefix_that_is_killed_or_fails_at_each_change(self) -> None:
        make_prefix(FOLDER, REGISTRY_START + OVERRIDES + '"*d3d9"="builtin"\n')
        before, after = self.states(PREFIX)
        for status in self.interrupted(["install", PREFIX], "error=ENOSPC", CHANGES):
            failed = status != 0 and "standard output" not in self.errors
            self.assertEqual(snapshot(FOLDER), before if failed else after, self.errors)
        self.call("uninstall", PREFIX)
        for command in "install", "uninstall":
            for _ in self.interrupted([command, PREFIX], KILL, CHANGES):
                if b"native" in read(f"{FOLDER}/user.reg"):
                    self.assertEqual(snapshot(f"{FOLDER}/drive_c"), self.installed_drive(after))
                self.assert_recovers(PREFIX, before, after)
            self.call("install", PREFIX)

    @staticmethod
    def installed_drive(after: Snapshot) -> Snapshot:
        names = [name for name in after if name.startswith("drive_c/")]
        return {name.removeprefix("drive_c/"): after[name] for name in names}


if __name__ == "__main__":
    main()
