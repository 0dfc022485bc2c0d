"""Usage: tidy.py NATIVE_BUILD WINDOWS_BUILD FILE...

Runs clang-tidy on each C file with its flags from the Linux build, or from the Windows build if
only that compiles it. A file that no build compiles is an error.
"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# Warnings are the compiler's job.
NO_WARNINGS = "--extra-arg=-w"


def sources_of(build: Path) -> set[Path]:
    commands = json.loads((build / "compile_commands.json").read_text(encoding="utf-8"))
    return {(build / command["file"]).resolve() for command in commands}


def check(path: Path, builds: dict[Path, set[Path]]) -> str:
    """What is wrong with the file, or nothing."""
    for build, sources in builds.items():
        if path.resolve() in sources:
            command = ["clang-tidy", "--quiet", "-p", str(build), NO_WARNINGS, str(path)]
            result = subprocess.run(command, capture_output=True, text=True, check=False)
            return (result.stdout or result.stderr) if result.returncode else ""
    return f"{path}: no meson.build compiles this file\n"


def main() -> int:
    # clang looks for MinGW's headers beside the first such compiler on the path.
    os.environ["PATH"] = ":".join(each for each in os.get_exec_path() if "ccache" not in each)
    builds = {Path(name): sources_of(Path(name)) for name in sys.argv[1:3]}
    paths = [Path(name) for name in sys.argv[3:]]
    failed = False
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for report in pool.map(lambda path: check(path, builds), paths):
            print(report, end="", flush=True)
            failed |= bool(report)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
