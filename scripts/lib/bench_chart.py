"""Draws groups of bars as SVG."""

from html import escape

COLOURS = ["#1565c0", "#8d99a6", "#c9b18a", "#6aa38a", "#b58cb0"]
COLUMNS, PANEL_WIDTH, LABEL_WIDTH, BAR_WIDTH = 3, 290, 78, 150
MARGIN, ROW, HEADING = 16, 17, 40


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(words)}</text>'


def panel(x: int, y: int, name: str, bars: dict[str, float]) -> list[str]:
    """Its longest bar fills it, since the groups differ a hundredfold."""
    shapes = [text(x, y + 12, name, 'font-weight="bold"')]
    longest = max(bars.values()) or 1
    for index, (label, value) in enumerate(bars.items()):
        top, width = y + ROW * (index + 1), BAR_WIDTH * value / longest
        shapes += [
            text(x, top + 11, label),
            f'<rect x="{x + LABEL_WIDTH}" y="{top}" width="{width:.1f}" height="{ROW - 4}" '
            f'fill="{COLOURS[index % len(COLOURS)]}"/>',
            text(x + LABEL_WIDTH + width + 5, top + 11, f"{value:,.0f}"),
        ]
    return shapes


def draw_chart(title: str, groups: dict[str, dict[str, float]]) -> str:
    panel_height = ROW * (max(map(len, groups.values()), default=0) + 2)
    width = 2 * MARGIN + COLUMNS * PANEL_WIDTH
    height = HEADING + panel_height * -(-len(groups) // COLUMNS)
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="sans-serif" font-size="12" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(MARGIN, 24, title + "; shorter is better", 'font-size="15"'),
    ]
    for index, (name, bars) in enumerate(groups.items()):
        row, column = divmod(index, COLUMNS)
        shapes += panel(MARGIN + column * PANEL_WIDTH, HEADING + row * panel_height, name, bars)
    return "\n".join(shapes) + "\n</svg>\n"
