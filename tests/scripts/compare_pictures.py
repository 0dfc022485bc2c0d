"""Usage: compare_pictures.py A.png B.png

Fails unless two 8-bit RGB pictures look alike, and hold more than flat colour.
"""

import struct
import sys
import zlib
from pathlib import Path

# Edges and glints differ between rasterisers, and between the two kinds of sincos.
GREATEST_MEAN_DIFFERENCE = 1.5
LEAST_COLOURS = 1000


def predict(method: int, left: int, above: int, corner: int) -> int:
    if method == 4:
        return min(left, above, corner, key=lambda value: abs(left + above - corner - value))
    return (0, left, above, (left + above) // 2)[method]


def read_png(path: str) -> bytes:
    data = Path(path).read_bytes()
    width, height = struct.unpack_from(">II", data, 16)
    compressed, offset = b"", 8
    while offset < len(data):
        size, kind = struct.unpack_from(">I4s", data, offset)
        if kind == b"IDAT":
            compressed += data[offset + 8:offset + 8 + size]
        offset += size + 12

    filtered = iter(zlib.decompress(compressed))
    pixels, above = bytearray(), bytearray(3 + width * 3)
    for _ in range(height):
        method, row = next(filtered), bytearray(3)
        for x in range(width * 3):
            row.append((next(filtered) + predict(method, row[x], above[x + 3], above[x])) & 255)
        pixels += row[3:]
        above = row
    return bytes(pixels)


def main() -> int:
    first, second = map(read_png, sys.argv[1:])
    difference = sum(abs(a - b) for a, b in zip(first, second, strict=True)) / len(first)
    colours = len({first[i:i + 3] for i in range(0, len(first), 3)})
    print(f"{colours} colours; channels differ by {difference:.2f} of 255 on average")
    return int(difference > GREATEST_MEAN_DIFFERENCE or colours < LEAST_COLOURS)


if __name__ == "__main__":
    sys.exit(main())
