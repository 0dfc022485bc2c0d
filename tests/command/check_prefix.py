"""Usage: check_prefix.py COMMAND

Tests installing into a Wine prefix.
"""

import os
import shutil
import subprocess

from support import OTHER_KEY, OVERRIDES, REGISTRY_START
from support import ReleaseTest, dll, main, make_prefix, program, read, snapshot, write

PREFIX = "mon préfixe"
REGISTRY = f"{PREFIX}/user.reg"
SYSTEM32 = f"{PREFIX}/drive_c/windows/system32/d3d9.dll"
SYSWOW64 = f"{PREFIX}/drive_c/windows/syswow64/d3d9.dll"
NATIVE = '"d3d9"="native"\n'


class Prefix(ReleaseTest):
    def assert_round_trip(self, registry: str) -> None:
        """`registry` is what user.reg holds in between."""
        before = snapshot(PREFIX)
        for _ in range(2):
            self.call("install", "--prefix", PREFIX)
            self.assertEqual(read(REGISTRY).decode(), registry)
        self.call("uninstall", "--prefix", PREFIX)
        self.assertEqual(snapshot(PREFIX), before)

    def test_each_system_folder_gets_its_dll(self) -> None:
        make_prefix(PREFIX)
        write("game/game.exe", program())
        self.call("install", "game/game.exe", f"--prefix=~/{PREFIX}", env={"HOME": os.getcwd()})
        self.assertEqual((read(SYSTEM32), read(SYSWOW64)), (dll("x64"), dll("x32")))
        self.assertEqual(read("game/d3d9.dll"), dll("x32"))

    def test_a_32_bit_prefix_gets_only_the_32_bit_dll(self) -> None:
        make_prefix(PREFIX, REGISTRY_START.replace("win64", "win32"))
        shutil.rmtree(os.path.dirname(SYSWOW64))
        self.call("install", "--prefix", PREFIX)
        self.assertEqual(read(SYSTEM32), dll("x32"))

    def test_the_override_is_set_and_nothing_else_changes(self) -> None:
        new_key = "\n[Software\\\\Wine\\\\DllOverrides]\n"
        other = '"d3d9x"="builtin"\n'
        for before, after in [
            (OTHER_KEY, OTHER_KEY + new_key + NATIVE),
            (OVERRIDES + OTHER_KEY, OVERRIDES + NATIVE + OTHER_KEY),
            (OVERRIDES + other[:-1], OVERRIDES + other + NATIVE[:-1]),
            (OVERRIDES + '"D3D9" = ""\n' + other, OVERRIDES + '"D3D9" = "native"\n' + other),
            (OVERRIDES + '"d3d9"="b" \n', OVERRIDES + '"d3d9"="native" \n'),
            (OVERRIDES + '"*d3d9"="builtin"\n', OVERRIDES + '"*d3d9"="native"\n' + NATIVE),
            (OVERRIDES + NATIVE + new_key + '"d3d9"="b"\n', OVERRIDES + NATIVE + new_key + NATIVE),
        ]:
            for end in "\n", "\r\n":
                make_prefix(PREFIX, (REGISTRY_START + before).replace("\n", end))
                os.chmod(REGISTRY, 0o600)
                self.assert_round_trip((REGISTRY_START + after).replace("\n", end))

    def test_dxvk_comes_back_with_its_override(self) -> None:
        make_prefix(PREFIX, REGISTRY_START + OVERRIDES + NATIVE)
        write("dxvk/d3d9.dll", "DXVK")
        os.rename(SYSTEM32, f"{SYSTEM32}.old")
        os.symlink(os.path.abspath("dxvk/d3d9.dll"), SYSTEM32)
        self.assert_round_trip(REGISTRY_START + OVERRIDES + NATIVE)
        self.assertEqual(read("dxvk/d3d9.dll"), b"DXVK")

    def test_what_changed_in_the_registry_since_stays(self) -> None:
        for since, after in [
            (OVERRIDES + NATIVE + OTHER_KEY, OTHER_KEY),
            (OVERRIDES + NATIVE + '"dxgi"="native"\n', OVERRIDES + '"dxgi"="native"\n'),
            (OVERRIDES + '"d3d9"="builtin"\n', OVERRIDES + '"d3d9"="builtin"\n'),
        ]:
            make_prefix(PREFIX, REGISTRY_START)
            self.call("install", "--prefix", PREFIX)
            write(REGISTRY, REGISTRY_START + since)
            self.call("uninstall", "--prefix", PREFIX)
            self.assertEqual(read(REGISTRY).decode(), REGISTRY_START + after)

    def test_a_record_of_version_1_is_read(self) -> None:
        make_prefix(PREFIX, REGISTRY_START + OVERRIDES + NATIVE + '"*d3d9"="native"\n')
        write(f"{PREFIX}/ninefold-override.txt", 'version = 1\nd3d9 = none\n*d3d9 = "b,n"\n')
        self.call("uninstall", "--prefix", PREFIX)
        self.assertEqual(read(REGISTRY).decode(), REGISTRY_START + OVERRIDES + '"*d3d9"="b,n"\n')

    def test_a_linked_registry_stays_a_link(self) -> None:
        make_prefix(PREFIX, REGISTRY_START + OVERRIDES)
        os.rename(REGISTRY, "elsewhere.reg")
        os.symlink("../elsewhere.reg", REGISTRY)
        self.assert_round_trip(REGISTRY_START + OVERRIDES + NATIVE)

    def test_what_cannot_be_served_is_named_and_left_alone(self) -> None:
        make_prefix("all/220/pfx")
        write("all/220/tracked_files", "")
        make_prefix("all/marked", "\ufeff" + REGISTRY_START)
        make_prefix("all/plain")
        os.remove("release/x64/d3d9.dll")
        before = snapshot("all")
        for path, message in [
            ("all/absent", "No such file"),
            ("all", "not a Wine prefix"),
            ("all/220", "Proton"),
            ("all/220/pfx", "Proton"),
            ("all/marked", "byte-order mark"),
            ("all/plain", "x64 DLL is not in"),
        ]:
            self.call("install", "--prefix", path, status=1, says=message)
        write("game/game.exe", program())
        self.assertIn(b"%command%", self.call("install", "game/game.exe", "--prefix=all/220"))
        for command in "install", "uninstall":
            self.call(command, "all/plain", status=1, says=f"{command} --prefix all/plain")
        self.assertEqual(snapshot("all"), before)

    def test_a_server_in_the_prefix_is_waited_for_and_then_named(self) -> None:
        make_prefix(PREFIX)
        make_prefix("other")
        before = snapshot(PREFIX)
        shutil.copy("/bin/cat", "wineserver64")
        held = os.open(PREFIX, os.O_RDONLY)
        self.addCleanup(os.close, held)
        with subprocess.Popen(["./wineserver64"], stdin=subprocess.PIPE, pass_fds=[held]):
            self.call("install", "--prefix", "other")
            self.call("install", "--prefix", PREFIX, status=1, says="préfixe' wineserver -k")
        self.assertEqual(snapshot(PREFIX), before)


if __name__ == "__main__":
    main()
