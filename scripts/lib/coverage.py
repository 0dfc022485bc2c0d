"""Usage: coverage.py TREE GAPS  Adds up gcov's counts for src/ over the builds in TREE/build."""

import json
import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

# For each file, whether each of its lines of code ran.
Lines = dict[str, dict[int, bool]]


def objects_of(build: Path) -> Iterator[str]:
    """The notes of the objects that the build has now. It keeps those of deleted files."""
    for command in json.loads((build / "compile_commands.json").read_text()):
        notes = (build / command["output"]).with_suffix(".gcno")
        if notes.exists():
            yield str(notes)


def add_build(lines: Lines, tree: Path, build: Path) -> None:
    windows = "w64-mingw32-gcc" in (build / "compile_commands.json").read_text()
    command = ["x86_64-w64-mingw32-gcov" if windows else "gcov", "--json-format", "--stdout"]
    output = subprocess.run([*command, *objects_of(build)], capture_output=True, text=True).stdout
    for report in map(json.loads, output.splitlines()):
        for file in report["files"]:
            name = os.path.relpath(build / file["file"], tree)
            if name.startswith("src/"):
                for line in file["lines"]:
                    number = line["line_number"]
                    lines[name][number] = lines[name].get(number, False) or line["count"] > 0


def gaps_of(ran: dict[int, bool]) -> Iterator[str]:
    for did_run, group in groupby(sorted(ran), ran.get):
        numbers = list(group)
        if not did_run:
            yield f"{numbers[0]}-{numbers[-1]}" if numbers[1:] else str(numbers[0])


def missed(ran: dict[int, bool]) -> int:
    return len(ran) - sum(ran.values())


def print_share(folder: str, lines: Lines) -> None:
    files = [ran for name, ran in lines.items() if name.startswith(folder)]
    total = sum(map(len, files))
    done = total - sum(map(missed, files))
    print(f"{folder:12} {done:6} of {total:6} lines  {100 * done / total:5.1f}%")


def main(tree: Path, gaps: Path) -> None:
    lines: Lines = defaultdict(dict)
    for commands in sorted(tree.glob("build/*/compile_commands.json")):
        # A build that this run did not use may be of older sources.
        if any(commands.parent.rglob("*.gcda")):
            add_build(lines, tree, commands.parent)
    if not lines:
        sys.exit("no line of src/ was counted")
    for room in sorted({name.split("/")[1] for name in lines}):
        print_share(f"src/{room}/", lines)
    print_share("src/", lines)

    worst_first = sorted(lines.items(), key=lambda item: -missed(item[1]))
    rows = [f"{missed(ran)} {name}: {' '.join(gaps_of(ran))}\n" for name, ran in worst_first]
    gaps.write_text("".join(row for row in rows if not row.startswith("0 ")))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
