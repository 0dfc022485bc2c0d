"""Usage: samples.py FOLDER

Builds a small compiled effect from the layout of fx_2_0, and writes it in each of its wrappings.
"""

import pathlib
import struct
import sys


def words(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}I", *values)


def block(data: bytes) -> bytes:
    return words(len(data)) + data + bytes(-len(data) % 4)


VERTEX = words(0xFFFE0200, 0x02000001, 0xC00F0000, 0xA0E40000, 0xFFFF)  # mov oPos, c0
PIXEL = words(0xFFFF0200, 0x02000001, 0x800F0800, 0xA0E40001, 0xFFFF)  # mov oC0, c1


def effect(pixel: bytes = PIXEL, vertex: bytes = VERTEX) -> bytes:
    """A pixel shader in the array Shaders, and a vertex shader in the pass '../P' of Draw."""
    pool = bytearray(4)

    def put(data: bytes) -> int:
        pool.extend(data)
        return len(pool) - len(data)

    name = put(block(b"Shaders\0"))
    parameter = words(put(words(15, 4, name, 0, 2)), put(words(1, 2)), 0, 0)
    technique = words(put(block(b"Draw\0")), 0, 1)
    one_pass = words(put(block(b"../P\0")), 0, 1, 146, 0, 0, 0)
    objects = words(2) + block(pixel) + words(3) + block(b"text\0")
    states = words(0, 0, 0xFFFFFFFF, 0, 0) + block(vertex)
    tables = words(1, 1, 3, 4) + parameter + technique + one_pass + words(2, 1) + objects + states
    return words(0xFEFF0901, len(pool)) + bytes(pool) + tables


def xna() -> bytes:
    return words(0xBCF00BCF, 16, 0, 0) + effect()


def xnb(flags: int = 0) -> bytes:
    reader = b"Microsoft.Xna.Framework.Content.EffectReader, Microsoft.Xna.Framework.Graphics"
    body = bytes([1, len(reader)]) + reader + words(0) + bytes([0, 1]) + block(xna())
    return b"XNBw\5" + bytes([flags]) + words(10 + len(body)) + body


WRAPPINGS = {"bare": effect(), "xna": xna(), "xnb": xnb()}

if __name__ == "__main__":
    for name, data in WRAPPINGS.items():
        pathlib.Path(sys.argv[1], name).write_bytes(data)
