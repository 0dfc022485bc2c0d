"""What the command's tests share. Their arguments are its absolute path, perhaps after wine."""

import os
import pathlib
import shutil
import stat
import struct
import subprocess
import sys
import tempfile
import unittest
from typing import Any, NoReturn

COMMAND = sys.argv[1:]
IS_EXE = COMMAND[-1].endswith(".exe")
linux_only = unittest.skipIf(IS_EXE, "needs the Linux command")

X86, X64 = 0x14C, 0x8664
REGISTRY_START = "WINE REGISTRY Version 2\n;; All keys relative to \\\\User\n\n#arch=win64\n"
OVERRIDES = "\n[Software\\\\Wine\\\\DllOverrides] 1700000000\n#time=1da1747c66d0000\n"
OTHER_KEY = '\n[Software\\\\Wine\\\\Drivers] 1700000000\n"d3d9"="not an override"\n'

Snapshot = dict[str, tuple[int, bytes]]


def write(name: str, data: str | bytes) -> None:
    path = pathlib.Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data.encode() if isinstance(data, str) else data)


def read(name: str) -> bytes:
    return pathlib.Path(name).read_bytes()


def snapshot(folder: str) -> Snapshot:
    """The mode of all that is in a folder, with a file's bytes or a link's target."""
    found = {}
    for path in pathlib.Path(folder).rglob("*"):
        mode, data = path.lstat().st_mode, b""
        if stat.S_ISLNK(mode):
            data = bytes(path.readlink())
        elif stat.S_ISREG(mode):
            data = path.read_bytes()
        found[str(path.relative_to(folder))] = mode, data
    return found


def program(machine: int = X86, flags: int = 0x102, body: bytes = b"", clr: bool = False) -> bytes:
    """A Portable Executable, by Microsoft's specification, with one section of 1 KiB."""
    wide = machine != X86
    directories = bytes(14 * 8) + struct.pack("<2I", 0x1000 * clr, 72 * clr) + bytes(8)
    optional = struct.pack("<H", 0x20B if wide else 0x10B).ljust(108 if wide else 92, b"\0")
    optional += struct.pack("<I", 16) + directories
    header = b"PE\0\0" + struct.pack("<2H3I2H", machine, 1, 0, 0, 0, len(optional), flags)
    section = struct.pack("<8s4I16x", b".text", 1024, 0x1000, 1024, 512)
    dos = b"MZ".ljust(60, b"\0") + struct.pack("<I", 64)
    return (dos + header + optional + section).ljust(512, b"\0") + body.ljust(1024, b"\0")


def dll(architecture: str, release: str = "first") -> bytes:
    return program(X86 if architecture == "x32" else X64, 0x2102, release.encode())


def make_prefix(name: str, registry: str = REGISTRY_START + OTHER_KEY) -> None:
    write(f"{name}/user.reg", registry)
    for folder in "system32", "syswow64":
        write(f"{name}/drive_c/windows/{folder}/d3d9.dll", f"Wine's own, in {folder}")


class CommandTest(unittest.TestCase):
    """Runs in an empty folder."""

    def setUp(self) -> None:
        os.chdir(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, "/")
        self.command = COMMAND

    def call(self, *words: str, status: int = 0, says: str = "", **options: Any) -> bytes:
        """Returns standard output. `says` is a part of standard error."""
        command = self.command + list(words)
        done = subprocess.run(command, capture_output=True, timeout=120, **options)
        self.errors = done.stderr.decode().replace("\r\n", "\n")
        self.assertEqual(done.returncode, status, done.stdout.decode("latin-1") + self.errors)
        self.assertIn(says, self.errors)
        output: bytes = done.stdout
        return output


class ReleaseTest(CommandTest):
    """Runs a copy of the command in a release of small DLLs."""

    def setUp(self) -> None:
        super().setUp()
        copy = os.path.abspath("release/x64/ninefold.exe" if IS_EXE else "release/bin/ninefold")
        os.makedirs(os.path.dirname(copy))
        shutil.copy(COMMAND[-1], copy)
        self.command = COMMAND[:-1] + [copy]
        self.release("first")

    def release(self, name: str) -> None:
        for architecture in "x32", "x64":
            write(f"release/{architecture}/d3d9.dll", dll(architecture, name))


def main() -> NoReturn:
    result = unittest.main(argv=sys.argv[:1], exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"{result.testsRun - len(result.skipped) - failed} passed, {failed} failed")
    sys.exit(failed > 0)
