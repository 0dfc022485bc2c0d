#!/usr/bin/env python3
"""Usage: pack.py NAME MODULE HEADER

Writes a SPIR-V module as the array of bytes NAME, in the form that spirv/packed.h describes.
"""

import struct
import sys
from pathlib import Path
from typing import Iterator


def packed(module: bytes) -> Iterator[int]:
    for (word,) in struct.iter_unpack("=I", module):
        while word > 0x7F:
            yield word & 0x7F | 0x80
            word >>= 7
        yield word


def main() -> None:
    name, module, header = sys.argv[1:]
    numbers = ",".join(map(str, packed(Path(module).read_bytes())))
    Path(header).write_text(f"static const uint8_t {name}[] = {{{numbers}}};\n", encoding="utf-8")


if __name__ == "__main__":
    main()
