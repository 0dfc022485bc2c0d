"""Usage: check_install.py COMMAND...

Tests installing beside a game, with all that its folder may hold.
"""

import os
import pathlib
import shutil
import struct
import subprocess
from typing import Any

from support import IS_EXE, X64, ReleaseTest, dll, linux_only, main, program, read, snapshot, write

FOLDER = "Jeux vidéo/l'île $(x) 水"
GAME = f"{FOLDER}/Mon Jeu.exe"
DLL = f"{FOLDER}/d3d9.dll"
MOD = f"{FOLDER}/D3D9.DLL"
RECORD = f"{FOLDER}/ninefold-dll.txt"


def managed(flags: int, minor_version: int = 5) -> bytes:
    return program(body=struct.pack("<I2H8xI", 72, 2, minor_version, flags), clr=True)


class Install(ReleaseTest):
    def setUp(self) -> None:
        super().setUp()
        write(GAME, program())

    def dlls(self) -> list[str]:
        return sorted(name for name in os.listdir(FOLDER) if name.lower() == "d3d9.dll")

    def assert_round_trip(self) -> None:
        before = snapshot(FOLDER)
        for _ in range(2):
            self.call("install", GAME)
            self.assertEqual(self.dlls(), ["d3d9.dll"])
            self.assertEqual(read(DLL), dll("x32"))
        self.call("uninstall", GAME)
        self.assertEqual(snapshot(FOLDER), before)

    def test_a_plain_folder_comes_back(self) -> None:
        self.assert_round_trip()
        self.assertIn(b"has put nothing", self.call("uninstall", GAME))

    def test_a_mod_in_any_letter_case_comes_back(self) -> None:
        for name in "D3D9.DLL", "d3d9.dll", "D3d9.Dll":
            write(f"{FOLDER}/{name}", "a mod")
            os.utime(f"{FOLDER}/{name}", (1000, 1000))
            self.assert_round_trip()
            self.assertEqual(os.stat(f"{FOLDER}/{name}").st_mtime, 1000)
            os.remove(f"{FOLDER}/{name}")

    def test_a_copy_of_ours_that_the_user_made_is_theirs(self) -> None:
        write(DLL, dll("x32"))
        self.assert_round_trip()

    @linux_only
    def test_names_that_differ_only_in_case_all_come_back(self) -> None:
        write(MOD, "one mod")
        write(DLL, "another")
        write(f"{FOLDER}/d3d9.DLL/inside", "a folder")
        self.assert_round_trip()

    @linux_only
    def test_links_come_back_and_are_not_written_through(self) -> None:
        write("shared/mod.dll", "a mod")
        os.symlink(os.path.abspath("shared/mod.dll"), DLL)
        os.symlink("nowhere", f"{FOLDER}/D3d9.dll")
        os.link("shared/mod.dll", MOD)
        self.assert_round_trip()
        self.assertEqual(read("shared/mod.dll"), b"a mod")
        self.assertTrue(os.path.samefile(MOD, "shared/mod.dll"))

    @linux_only
    def test_the_dll_goes_beside_a_link_to_the_game(self) -> None:
        os.symlink(GAME, "link.exe")
        self.call("install", "link.exe")
        self.assertEqual(read("d3d9.dll"), dll("x32"))
        self.assertEqual(self.dlls(), [])

    def test_the_program_decides_the_dll(self) -> None:
        for data, options, architecture in [
            (program(X64), "", "x64"),
            (program()[:-500], "", "x32"),  # packed, without its last padding
            (managed(1), "", "x64"),  # any processor
            (managed(1), "--arch=x32", "x32"),
            (managed(3), "", "x32"),  # 32 bits required
            (managed(0x20003), "", "x32"),  # 32 bits preferred
            (managed(0), "", "x32"),  # with native code
            (managed(1, minor_version=0), "", "x32"),  # .NET 1
        ]:
            write(GAME, data)
            self.call("install", *options.split(), GAME)
            self.assertEqual(read(DLL), dll(architecture))

    def test_what_is_no_game_is_named_and_changes_nothing(self) -> None:
        for data, message in [
            (b"", "not a Windows program"),
            (b"Read me first", "not a Windows program"),
            (b"\x7fELF\2\1\1", "Linux program"),
            (b"#!/bin/sh\n", "script"),
            (b"L\0\0\0\1\x14\2\0", "shortcut"),
            (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "installer"),
            (b"MZ", "DOS program"),
            (program().replace(b"PE\0\0", b"NE\5\1"), "16-bit"),
            (program()[:90], "cut short"),
            (program()[:1024], "cut short"),
            (program(0xAA64), "ARM"),
            (program(0x200), "another processor"),
            (dll("x32"), "this is a DLL"),
        ]:
            write(GAME, data)
            self.call("install", GAME, status=1, says=message)
        self.call("install", f"{FOLDER}/absent.exe", status=1, says="No such file")
        self.call("uninstall", f"{FOLDER}/absent.exe", status=1, says="no such file")
        self.assertEqual(os.listdir(FOLDER), ["Mon Jeu.exe"])

    def test_a_folder_gets_its_programs_suggested(self) -> None:
        self.call("install", FOLDER, status=1, says="this is a folder")
        self.assertRegex(self.errors, "\n  ninefold install .*Mon Jeu.exe")

    def test_uninstall_needs_no_game(self) -> None:
        write(MOD, "a mod")
        self.call("install", GAME)
        os.remove(GAME)
        self.call("uninstall", FOLDER)
        self.assertEqual(os.listdir(FOLDER), ["D3D9.DLL"])

    def test_an_upgrade_keeps_the_mod_and_not_the_old_release(self) -> None:
        write(MOD, "a mod")
        before = snapshot(FOLDER)
        self.call("install", GAME)
        self.release("second")
        self.assertIn(b"in place of x32", self.call("install", GAME))
        self.assertEqual(read(DLL), dll("x32", "second"))
        shutil.rmtree("release/x32")
        self.call("uninstall", GAME)
        self.assertEqual(snapshot(FOLDER), before)

    @linux_only
    def test_a_running_game_keeps_its_dll_through_an_upgrade(self) -> None:
        self.call("install", GAME)
        with open(DLL, "rb") as loaded:
            self.release("second")
            self.call("install", GAME)
            self.assertEqual(loaded.read(), dll("x32"))

    def test_a_dll_that_replaced_ours_stays_and_so_does_the_earlier(self) -> None:
        for commands in ["uninstall"], ["install", "uninstall"]:
            write(MOD, "the first mod")
            write(f"{MOD}.old-1", "the user's own copy")
            self.call("install", GAME)
            write(DLL, "from a game update")
            output = b"".join(self.call(command, GAME) for command in commands)
            self.assertIn(b"D3D9.DLL.old-2", output)
            self.assertEqual(
                {name: data for name, (_, data) in snapshot(FOLDER).items()},
                {
                    "Mon Jeu.exe": program(),
                    "d3d9.dll": b"from a game update",
                    "D3D9.DLL.old-1": b"the user's own copy",
                    "D3D9.DLL.old-2": b"the first mod",
                },
            )
            self.assert_round_trip()
            os.remove(DLL)
            os.remove(f"{MOD}.old-2")

    def test_the_mod_comes_back_when_ours_was_deleted_or_renamed(self) -> None:
        write(MOD, "a mod")
        before = snapshot(FOLDER)
        self.call("install", GAME)
        os.remove(DLL)
        self.call("install", GAME)
        os.rename(DLL, f"{FOLDER}/D3D9.dll")
        self.release("second")
        self.call("install", GAME)
        self.assertEqual(self.dlls(), ["d3d9.dll"])
        os.remove(DLL)
        self.call("uninstall", GAME)
        self.assertEqual(snapshot(FOLDER), before)

    def test_nothing_is_lost_when_the_record_is(self) -> None:
        write(DLL, "a mod")
        self.call("install", GAME)
        os.remove(RECORD)
        self.call("install", GAME)
        self.call("uninstall", GAME)
        self.assertEqual(read(f"{DLL}.old-1"), b"a mod")

    def test_a_record_of_version_1_is_read_as_notepad_may_save_it(self) -> None:
        # XXH3 of no bytes, from xxHash's own test values.
        text = "# note\r\nversion = 1\r\n2d06800538d394c2 = x32 0.1.0\r\n"
        for encoding in "ascii", "utf-8-sig", "utf-16":
            write(RECORD, text.encode(encoding))
            write(DLL, "")
            write(f"{MOD}.before-ninefold", "a mod")
            self.call("uninstall", GAME)
            self.assertEqual(sorted(os.listdir(FOLDER)), ["D3D9.DLL", "Mon Jeu.exe"])
            os.remove(MOD)

    def test_a_record_that_cannot_be_understood_changes_nothing(self) -> None:
        write(MOD, "a mod")
        self.call("install", GAME)
        whole = read(RECORD).decode()
        for text, message in [
            ("version = 2\nof another form", "newer"),
            ("", "damaged"),
            (whole + "half a line\n", "damaged"),
            (whole.replace("version = 1\n", ""), "damaged"),
        ]:
            write(RECORD, text)
            before = snapshot(FOLDER)
            for command in "install", "uninstall":
                self.call(command, GAME, status=1, says=message)
            self.assertEqual(snapshot(FOLDER), before)

    def test_a_damaged_release_is_not_installed(self) -> None:
        for data in dll("x64"), dll("x32")[:700]:
            write("release/x32/d3d9.dll", data)
            self.call("install", GAME, status=1, says="not a whole x32 DLL")
        shutil.rmtree("release/x32")
        self.call("install", GAME, status=1, says="x32 DLL is not in")
        write("release/lib/ninefold/x32/d3d9.dll", dll("x32"))
        self.assert_round_trip()

    @linux_only
    def test_a_read_only_folder_is_named(self) -> None:
        write(MOD, "a mod")
        before = snapshot(FOLDER)
        subprocess.run(["chmod", "-R", "a+rX", "."], check=True)
        os.chmod(FOLDER, 0o555)
        # Root may write anywhere.
        nobody: dict[str, Any] = {"user": 65534} if os.geteuid() == 0 else {}
        self.call("install", GAME, status=1, says="The folder is read-only", **nobody)
        self.assertEqual(snapshot(FOLDER).keys(), before.keys())

    def test_installs_at_the_same_time_lose_nothing(self) -> None:
        write(DLL, "a mod")
        before = snapshot(FOLDER)
        command = self.command + ["install", GAME]
        runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(8)]
        self.assertEqual([run.wait(120) for run in runs], [0] * 8)
        self.call("uninstall", GAME)
        self.assertEqual(snapshot(FOLDER), before)

    def test_the_printed_command_starts_the_game(self) -> None:
        odd = [] if IS_EXE else ["-new\nline \"'\\\x1b[2J\x9b/-'$HOME`\n.exe"]
        for game in [GAME] + odd:
            write(game, program())
            output = self.call("install", "--", game).decode()
            self.assertNotRegex(output, "[\x1b\x9b]")
            self.assertIn("WINEDLLOVERRIDES=d3d9=n %command%", output)
            self.assertIn("Lutris", output)
            line = output.split("  Wine:")[1].split("\n")[0].replace("in the game's folder,", "")
            wine = 'wine() { printf %s "$WINEDLLOVERRIDES $PWD/${1#./}"; }\n'
            shell = ["bash", "-c", wine + line]
            started = subprocess.check_output(shell, cwd=FOLDER).decode()
            self.assertEqual(started, f"d3d9=n {pathlib.Path(game).resolve()}")


if __name__ == "__main__":
    main()
