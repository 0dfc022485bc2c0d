#!/usr/bin/env python3
"""Usage: embed.py HEADER FILE...  Writes files of shader cases as a C array."""

import sys
from pathlib import Path


def literal(data: bytes) -> str:
    return '"' + "".join(f"\\{byte:03o}" for byte in data) + '"'


def main(header: str, *files: str) -> None:
    rows = "".join(
        f"    {{{literal(path.name.encode())}, {literal(path.read_bytes())}}},\n"
        for path in map(Path, files)
    )
    Path(header).write_text(
        f"static const struct {{ const char *file, *text; }} built_in_cases[] = {{\n{rows}}};\n"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
