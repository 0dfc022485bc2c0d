"""Turns the lines of NAME=VALUE pairs that scripts/bench collects into a Markdown table."""

import sys
from statistics import median

Run = dict[str, str]

HEADINGS = [
    "Scene", "DLL", "Thread, ns", "Process, ns", "Ours / this, thread", "Ours / this, process",
    "Vulkan calls a draw", "Blocking compiles",
]


def values(runs: list[Run], name: str) -> list[float]:
    return [float(run[name]) for run in runs if name in run]


def summary(figures: list[float], digits: int) -> str:
    """The median, then the range."""
    if not figures:
        return ""
    return f"{median(figures):.{digits}f} ({min(figures):.{digits}f}-{max(figures):.{digits}f})"


def ratios(ours: list[Run], theirs: list[Run], name: str) -> list[float]:
    """Of runs that were made next to each other, since the machine's speed drifts."""
    if ours is theirs:
        return []
    return [a / b for a, b in zip(values(ours, name), values(theirs, name)) if b]


def row(ours: list[Run], runs: list[Run]) -> list[str]:
    calls = [a / b for a, b in zip(values(runs, "per-draw-calls"), values(runs, "draws"))]
    compiles = values(runs, "blocking-compiles")
    return [
        runs[0]["scene"],
        runs[0]["peer"],
        summary(values(runs, "thread"), 0),
        summary(values(runs, "process"), 0),
        summary(ratios(ours, runs, "thread"), 2),
        summary(ratios(ours, runs, "process"), 2),
        f"{median(calls):.2f}" if calls else "",
        f"{median(compiles):.0f}" if compiles else "",
    ]


def main() -> None:
    scenes: dict[str, dict[str, list[Run]]] = {}
    with open(sys.argv[1], encoding="utf-8") as lines:
        for line in lines:
            run = dict(pair.split("=", 1) for pair in line.split())
            scenes.setdefault(run["scene"], {}).setdefault(run["peer"], []).append(run)

    table = [HEADINGS]
    for peers in scenes.values():
        ours = next(iter(peers.values()))
        table += [row(ours, runs) for runs in peers.values()]
    widths = [max(map(len, column)) for column in zip(*table)]
    table.insert(1, ["-" * width for width in widths])
    for cells in table:
        print("| " + " | ".join(map(str.ljust, cells, widths)) + " |")
    print("\nMedians, with the least and greatest in brackets.")


if __name__ == "__main__":
    main()
