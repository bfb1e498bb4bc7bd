"""Markdown tables and the plot, from the samples of a run."""

import math
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

from harness.systems import BOUGH_MODELS, PEER_TITLES

# By "system/figure".
Samples = dict[str, list[float]]

TITLES = {name: f"Bough {name}" for name in BOUGH_MODELS} | PEER_TITLES
COLUMNS = {
    "LAS": "LAS",
    "speed": "words a second",
    "median call": "one sentence, median (ms)",
    "p99 call": "99th percentile (ms)",
    "first tree": "first tree (ms)",
    "memory": "peak memory (MB)",
    "size": "model (MB)",
}
PARTS = {
    "encoder/bough": "Bough's 6 x 384 encoder alone, pieces a second",
    "encoder/onnx": "ONNX Runtime int8 on that shape, pieces a second",
    "core/int8": "the core's int8 peak, GOP/s",
    "core/fp32": "the core's fp32 peak, GFLOP/s",
    "core/avx2 int8": "the core's int8 peak on the AVX2 path, GOP/s",
    "en/avx2 speed": "`en` on the AVX2 path, words a second",
    **{
        f"{name}/{figure}": f"`{name}`{title}"
        for figure, title in {
            "two threads": " on two threads, words a second",
            "call speed": ", one sentence a call, words a second",
            "long memory": ", peak memory at ten times the text, MB",
            "operations": ", million operations a word",
        }.items()
        for name in BOUGH_MODELS
    },
}
# LAS from the raw text of EWT test, as their authors report it.
PUBLISHED = {"UDPipe 2": 89.9, "Trankit, XLM-R large": 89.4}


def number(value: float) -> str:
    """Return three significant digits, without an exponent."""
    decimals = 2 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{round(value, decimals):,.{max(decimals, 0)}f}"


def cell(values: list[float] | None) -> str:
    """Return the median, and half the range as a share of it."""
    if not values:
        return ""
    spread = f" ±{(max(values) - min(values)) / 2 / median(values):.0%}" if len(values) > 1 else ""
    return number(median(values)) + spread


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, rule, *rows])


def ratios(samples: Samples) -> Iterator[tuple[str, str]]:
    """Yield each ratio of medians for which the run has the figures."""

    def value(key: str) -> float:
        return median(samples[key]) if key in samples else math.nan

    def ratio(title: str, above: float, below: float, form: str) -> Iterator[tuple[str, str]]:
        if not math.isnan(above / below):
            yield title, form.format(above / below)

    times, share = "{:.2f}x", "{:.0%}"
    yield from ratio("the encoder against ONNX Runtime int8", value("encoder/bough"), value("encoder/onnx"), times)
    for name in BOUGH_MODELS:
        speed, giga_operations = value(f"{name}/speed"), value(f"{name}/operations") / 1e3
        for peer, title in PEER_TITLES.items():
            yield from ratio(f"`{name}` against {title}", speed, value(f"{peer}/speed"), times)
        for title, above, below, form in [
            ("share of the int8 peak, end to end", speed * giga_operations, "core/int8", share),
            ("the same on the AVX2 path", value(f"{name}/avx2 speed") * giga_operations, "core/avx2 int8", share),
            ("one sentence a call, share of the bulk speed", value(f"{name}/call speed"), f"{name}/speed", share),
            ("two threads against one", value(f"{name}/two threads"), f"{name}/speed", times),
            ("first tree sooner than UDPipe 1", value("udpipe/first tree"), f"{name}/first tree", times),
            ("peak memory at ten times the text", value(f"{name}/long memory"), f"{name}/memory", share),
        ]:
            yield from ratio(f"`{name}`, {title}", above, value(below), form)


def tables(samples: Samples) -> Iterator[str]:
    systems = [[title, *(cell(samples.get(f"{name}/{key}")) for key in COLUMNS)] for name, title in TITLES.items()]
    sections: list[tuple[list[str], Sequence[Sequence[str]]]] = [
        (["system", *COLUMNS.values()], [row for row in systems if any(row[1:])]),
        (["figure", "value"], [(title, cell(samples[key])) for key, title in PARTS.items() if key in samples]),
        (["ratio", "value"], list(ratios(samples))),
    ]
    return (table(header, rows) for header, rows in sections if rows)


def plot(samples: Samples, path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    points = {
        name: (median(samples[f"{name}/speed"]), median(samples[f"{name}/LAS"]))
        for name in TITLES
        if f"{name}/speed" in samples and f"{name}/LAS" in samples
    }
    if not points:
        sys.exit("the plot needs the measurements bulk and las")
    matplotlib.rcParams.update({"svg.hashsalt": "bough", "svg.fonttype": "none", "font.size": 10})
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, point in points.items():
        colour = "#1b7837" if name in BOUGH_MODELS else "#555555"
        axes.plot(*point, "o", color=colour, markersize=8, zorder=4)
        box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.annotate(TITLES[name], point, (8, 0), textcoords="offset points", color=colour, va="center", bbox=box)
    for (title, las), side in zip(PUBLISHED.items(), ("bottom", "top"), strict=True):
        axes.axhline(las, color="#999999", linestyle="--", linewidth=0.8, zorder=0)
        place, offset = (0.01, las), (0, 2 if side == "bottom" else -2)
        style = {"textcoords": "offset points", "color": "#777777", "fontsize": 8, "va": side}
        axes.annotate(f"{title} (published)", place, offset, xycoords=("axes fraction", "data"), **style)
    speeds = [speed for speed, _ in points.values()]
    axes.set_xscale("log")
    axes.set_xlim(min(speeds) / 2, max(speeds) * 3)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter("")
    axes.margins(y=0.12)
    axes.set_xlabel("words a second on one core, raw text to CoNLL-U")
    axes.set_ylabel("LAS on English EWT, from raw text")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=120, metadata={"Date": None} if path.suffix == ".svg" else None)
