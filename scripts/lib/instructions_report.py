"""Usage: instructions_report.py COUNTS

Adds up what scripts/bench-shaders collects, over the shaders that every DLL compiled.
"""

import sys
from pathlib import Path

from bench_report import print_table

Shader = tuple[str, str]


def read_counts(path: Path) -> dict[str, dict[Shader, int]]:
    """A shader's count is that of its own stage, in the pipeline that follows its name."""
    peers: dict[str, dict[Shader, int]] = {}
    counts: dict[Shader, int] = {}
    shader = ("", "")
    for line in path.read_text(encoding="utf-8", errors="replace").splitlines():
        match line.split(" ", 2):
            case ["peer", name]:
                counts, shader = peers.setdefault(name, {}), ("", "")
            case ["shader", stage, name]:
                shader = (stage, name)
            case ["instructions", stage, count] if stage == shader[0]:
                counts.setdefault(shader, int(count))
    return peers


def main() -> None:
    peers = read_counts(Path(sys.argv[1]))
    ours = next(iter(peers.values()))
    common = [shader for shader in ours if all(shader in counts for counts in peers.values())]
    rows, totals = [], []
    for name, counts in peers.items():
        sums = [sum(counts[each] for each in common if each[0] == stage)
                for stage in ("vertex", "pixel")]
        totals.append(sum(sums))
        figures = [len(counts), *sums, totals[-1]]
        rows.append([name, *map(str, figures), f"{totals[0] / max(totals[-1], 1):.3f}"])
    print_table(["DLL", "Compiled", "Vertex", "Pixel", "Both", "Ours / this"], rows)
    print(f"Instructions in the {len(common)} shaders that every DLL compiled.")


if __name__ == "__main__":
    main()
