"""Usage: bench_report.py RUNS CHART

Turns the lines of NAME=VALUE pairs that scripts/bench collects into Markdown tables and a chart.
"""

import sys
from pathlib import Path
from statistics import median

from bench_chart import draw_chart

Run = dict[str, str]

DRAW_HEADINGS = [
    "Scene", "DLL", "Thread, ns", "Process, ns", "Ours / this, thread", "Ours / this, process",
    "Vulkan calls a draw", "Resident, MiB", "Vulkan memory, MiB",
]
WAIT_HEADINGS = [
    "Scene", "DLL", "Milliseconds", "Ours / this", "Blocking compiles", "Blocking stages",
]


def values(runs: list[Run], name: str) -> list[float]:
    return [float(run[name]) for run in runs if name in run]


def middle(figures: list[float], digits: int = 0, unit: float = 1) -> str:
    return f"{median(figures) / unit:.{digits}f}" if figures else ""


def summary(figures: list[float], digits: int) -> str:
    """The median, then the range."""
    if not figures:
        return ""
    return f"{middle(figures, digits)} ({min(figures):.{digits}f}-{max(figures):.{digits}f})"


def ratios(ours: list[Run], theirs: list[Run], name: str) -> list[float]:
    """Of runs that were made next to each other, since the machine's speed drifts."""
    if ours is theirs:
        return []
    return [a / b for a, b in zip(values(ours, name), values(theirs, name)) if b]


def draw_row(ours: list[Run], runs: list[Run]) -> list[str]:
    calls = [a / b for a, b in zip(values(runs, "per-draw-calls"), values(runs, "draws"))]
    return [
        summary(values(runs, "thread"), 0),
        summary(values(runs, "process"), 0),
        summary(ratios(ours, runs, "thread"), 2),
        summary(ratios(ours, runs, "process"), 2),
        middle(calls, 2),
        middle(values(runs, "peak-resident-kib"), unit=1024),
        middle(values(runs, "peak-vulkan-kib"), unit=1024),
    ]


def wait_row(ours: list[Run], runs: list[Run]) -> list[str]:
    return [
        summary(values(runs, "milliseconds"), 1),
        summary(ratios(ours, runs, "milliseconds"), 2),
        middle(values(runs, "blocking-compiles")),
        middle(values(runs, "blocking-stages")),
    ]


def print_table(headings: list[str], rows: list[list[str]]) -> None:
    if not rows:
        return
    widths = [max(map(len, column)) for column in zip(headings, *rows)]
    for cells in [headings, ["-" * width for width in widths], *rows]:
        print("| " + " | ".join(map(str.ljust, cells, widths)) + " |")
    print()


def main() -> None:
    source, chart = map(Path, sys.argv[1:])
    scenes: dict[str, dict[str, list[Run]]] = {}
    for line in source.read_text(encoding="utf-8").splitlines():
        run = dict(pair.split("=", 1) for pair in line.split())
        scenes.setdefault(run["scene"], {}).setdefault(run["peer"], []).append(run)

    draws, waits = [], []
    bars: dict[str, dict[str, float]] = {}
    for scene, peers in scenes.items():
        ours = next(iter(peers.values()))
        for peer, runs in peers.items():
            if "process" in runs[0]:
                draws.append([scene, peer, *draw_row(ours, runs)])
                bars.setdefault(scene, {})[peer] = median(values(runs, "process"))
            else:
                waits.append([scene, peer, *wait_row(ours, runs)])
    print_table(DRAW_HEADINGS, draws)
    print_table(WAIT_HEADINGS, waits)
    print("Medians, with the least and greatest in brackets.")
    chart.write_text(draw_chart("CPU time a draw in the whole process, ns", bars), encoding="utf-8")


if __name__ == "__main__":
    main()
