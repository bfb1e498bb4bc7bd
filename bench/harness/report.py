"""The report of each part in Markdown, and its place in docs/performance.md."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from harness.figures import cell, ratios, table
from harness.systems import ENGLISH, PEER_TITLES, SPACY_LANGUAGES


@dataclass
class Results:
    machine: str
    versions: list[str]
    revision: str
    parts: list[str]
    # The key of a figure is "system/figure", and it has one sample for each round.
    samples: dict[str, list[float]]
    failed: list[str]

    def of(self, system: str, figure: str) -> list[float]:
        return self.samples.get(f"{system}/{figure}", [])

    def cell(self, system: str, figure: str) -> str:
        return cell(self.of(system, figure))

    def exact(self, system: str, figure: str) -> str:
        """Return a figure that does not vary between runs."""
        return "".join(f"{value:.1f}" for value in self.of(system, figure))

    def times(self, system: str, other: str, figure: str = "speed", digits: int | None = None) -> str:
        return cell(ratios(self.of(system, figure), self.of(other, figure)), "x", digits)

    def setting(self, *peers: str) -> str:
        """Return the machine, and the versions and batch sizes of those peers that ran."""
        ran = [peer for peer in peers if self.of(peer, "speed")]
        versions = [v for v in self.versions if any(("spacy" in peer) == v.startswith("spaCy") for peer in ran)]
        text = f"Measured on {self.machine}" + (f", with {' and '.join(versions)}." if versions else ".")
        batches = [self.of(peer, "batch")[0] for peer in ran if "spacy" in peer and peer != "spacy-trf"]
        return text + (f" spaCy's best batch size was {batches[0]:.0f} paragraphs." if batches else "")


def english(r: Results) -> list[str]:
    ours = {name: f"Bough `{name}`" for name in ENGLISH}
    ours |= {f"{name} avx2": f"{title}, held to AVX2" for name, title in ours.items()}
    columns = {
        "speed": "words per second",
        "call": "one sentence (ms)",
        "first tree": "first tree (ms)",
        "memory": "peak memory (MB)",
    }
    rows = [
        [title, *(r.cell(name, figure) for figure in columns), r.exact(name, "size")]
        for name, title in (ours | PEER_TITLES).items()
        if r.of(name, "speed")
    ]
    against = [
        [title, *(r.times(name, peer) for name in ENGLISH)]
        for peer, title in PEER_TITLES.items()
        if r.of(peer, "speed")
    ]
    blocks = [r.setting("spacy-sm", "spacy-md", "spacy-trf", "udpipe")]
    blocks.append(table(["system", *columns.values(), "model (MB)"], rows))
    if against:
        blocks.append(table(["Bough's speed against", *(f"`{name}`" for name in ENGLISH)], against))
    if las := r.exact("udpipe", "LAS"):
        blocks.append(f"This UDPipe model has a LAS of {las}. Bough's is in [its own table](models.md#accuracy).")
    return blocks


def options(r: Results) -> list[str]:
    def row(title: str, above: tuple[str, str], below: tuple[str, str]) -> list[str]:
        columns = (ratios(r.of(name + above[0], above[1]), r.of(name + below[0], below[1])) for name in ENGLISH)
        return [title, *(cell(column, "x") for column in columns)]

    bulk, clean = ("", "speed"), (" markup", "none")
    rows = [
        row("speed with one sentence per call", ("", "call speed"), bulk),
        row("speed on two cores", (" threads", "speed"), bulk),
        row("speed with `--enhanced`", (" enhanced", "speed"), bulk),
        row("speed on HTML", (" markup", "html"), clean),
        row("speed on Markdown", (" markup", "markdown"), clean),
        row("peak memory on ten times the text", (" long", "memory"), ("", "memory")),
    ]
    header = ["against plain text in bulk on one core", *(f"`{name}`" for name in ENGLISH)]
    return [r.setting(), table(header, [row for row in rows if any(row[1:])])]


def service(r: Results) -> list[str]:
    header = ["model", "words per request", "words per second", "processor time per word (µs)", "that against bulk"]
    rows = [
        [f"`{name}`", f"{median(r.of(key, 'words')):.0f}", r.cell(key, "speed"), r.cell(key, "cost")]
        + [cell(r.of(key, "ratio"), "x")]
        for name in ENGLISH
        if r.of(key := f"{name} service", "speed")
    ]
    return [r.setting(), table(header, rows)]


def languages(r: Results) -> list[str]:
    codes = sorted(key.split()[0] for key in r.samples if key.endswith(" language/speed"))
    header = ["model", "words per second", "peak memory (MB)"]
    header += ["spaCy's words per second", "spaCy's peak memory (MB)", "speed against spaCy"]
    rows = []
    for code in codes:
        ours, peer = f"{code} language", f"{code} spacy"
        row = [f"`{code}`", r.cell(ours, "speed"), r.cell(ours, "memory")]
        rows.append([*row, r.cell(peer, "speed"), r.cell(peer, "memory"), r.times(ours, peer)])
    if not rows:
        return ["No model of another language was found."]
    return [r.setting(*(f"{code} spacy" for code in SPACY_LANGUAGES)), table(header, rows)]


def baseline(r: Results) -> list[str]:
    """Return the comparison with an earlier revision. It keeps three digits, to show changes of a few percent."""
    figures = {
        "speed": "words per second in bulk",
        "call speed": "words per second, one sentence per call",
        "memory": "peak memory in bulk (MB)",
        "first memory": "peak memory for one sentence (MB)",
        "first tree": "first tree (ms)",
        "size": "model (MB)",
    }
    rows = []
    for name, path in ((name, path) for name in ENGLISH for path in ("", " avx2")):
        old, others = f"{name} baseline{path}", (f"{name} new code{path}", name + path)
        for figure, title in figures.items():
            if r.of(old, figure):
                row = [f"`{name}`{path}: {title}", cell(r.of(old, figure), digits=3)]
                for other in others:
                    row += [cell(r.of(other, figure), digits=3), r.times(other, old, figure, digits=3)]
                rows.append(row)
    header = ["figure", r.revision, "this code, its models", "ratio", "this code, these models", "ratio"]
    return [r.setting(), table(header, rows)]


SECTIONS = {section.__name__: section for section in (english, options, service, languages, baseline)}


def section(results: Results, part: str) -> str:
    return "\n\n".join(SECTIONS[part](results))


def rewrite(page: Path, results: Results) -> None:
    """Put each part's report between its markers. The manual describes the present, so the baseline stays out."""
    text = page.read_text(encoding="utf-8")
    for part in results.parts:
        if part == "baseline":
            continue
        begin, end = f"<!-- begin {part} -->", f"<!-- end {part} -->"
        found = re.search(f"(?s){begin}.*{end}", text)
        if not found:
            sys.exit(f"{page} lacks the markers {begin} and {end}")
        text = f"{text[: found.start()]}{begin}\n\n{section(results, part)}\n\n{end}{text[found.end() :]}"
    page.write_text(text, encoding="utf-8")
