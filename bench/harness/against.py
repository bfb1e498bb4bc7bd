"""Time this checkout against an earlier revision: one core, raw text to CoNLL-U, processor time without loading."""

import argparse
import filecmp
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median
from typing import Any

from harness import measure, systems
from harness.inputs import Inputs
from harness.systems import ENGLISH, Bough
from harness.workspace import ROOT, folder

SECOND_RELEASE = "d232c7e"
LANGUAGES = ["cs", "de", "fi", "zh"]
# These sizes give a run one or two seconds on a core with AVX2. The portable path gets a share of them.
KILOBYTES = {"en": 60, "en-fast": 500}
LANGUAGE_KILOBYTES = 300
PORTABLE_SHARE = 0.1
# Loading is timed as the median of this many runs on one sentence.
STARTS = 5

HEADER = [
    "model",
    "path",
    "words per second before",
    "this code, the same model",
    "this code and model",
    "peak memory (MB)",
    "first tree (ms)",
]


@dataclass(frozen=True)
class Sample:
    speed: float
    memory: float
    first_tree: float


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", type=folder, help="the data folder; bench/README.md says what it holds")
    add("--revision", default=SECOND_RELEASE, help="what to compare with (default %(default)s)")
    add("--models", nargs="+", default=[*ENGLISH, *LANGUAGES], metavar="CODE", help="(default %(default)s)")
    add("--paths", nargs="+", metavar="PATH", help="kernel paths (default: avx2, the best and portable)")
    add("--rounds", type=int, default=5, help="(default %(default)s)")
    args = parser.parse_args()
    if args.rounds < 1:
        parser.error("--rounds must be at least 1")
    return args


def available_paths() -> list[str]:
    best = systems.kernel_path()
    return list(dict.fromkeys(["avx2" if best in systems.BEYOND_AVX2 else best, best, "portable"]))


def builds(revision: str, code: str) -> list[Bough]:
    """Return the revision, this code with the revision's model, and with its own unless that is the same."""
    if code in ENGLISH:
        old, same_model = systems.baseline(revision)[code]
        new = systems.bough(code)
    else:
        path = f"models/{code}/{code}.model"
        file = systems.baseline_source(revision) / path
        if not file.exists() or not (ROOT / path).exists():
            raise SystemExit(f"{path} is missing from this checkout or from {revision}")
        old = replace(systems.baseline(revision)["en"][0], model=file, file=file)
        same_model, new = systems.bough(code, file), systems.bough(code, ROOT / path)
    return [old, same_model] if filecmp.cmp(old.file, new.file, shallow=False) else [old, same_model, new]


def sample(system: Bough, path: str, text: Path, one_sentence: Path) -> Sample:
    def launch(file: Path) -> dict[str, Any]:
        return measure.launch([*system.bulk(), file], kernel=path)

    starts, whole = [launch(one_sentence) for _ in range(STARTS)], launch(text)
    seconds = whole["processor"] - median(start["processor"] for start in starts)
    return Sample(whole["words"] / seconds, whole["peak"] / 1e6, median(start["wall"] for start in starts) * 1e3)


def ratio(new: Sequence[Sample], old: Sequence[Sample]) -> str:
    """Return the median of the rounds' ratios, and their range."""
    ratios = [a.speed / b.speed for a, b in zip(new, old, strict=True)]
    return f"{median(ratios):.2f}x ({min(ratios):.2f} to {max(ratios):.2f})"


def cells(samples: Sequence[Sequence[Sample]]) -> list[str]:
    old, same_model, new = samples[0], samples[1], samples[-1]
    return [
        f"{median(s.speed for s in old):,.0f}",
        ratio(same_model, old),
        ratio(new, old),
        " to ".join(f"{median(s.memory for s in side):.1f}" for side in (old, new)),
        " to ".join(f"{median(s.first_tree for s in side):.1f}" for side in (old, new)),
    ]


def rows(args: argparse.Namespace, inputs: Inputs) -> Iterator[list[str]]:
    for code in args.models:
        compared = builds(args.revision, code)
        for path in args.paths or available_paths():
            if path == "portable" and code != "en-fast" and not args.paths:
                continue
            kilobytes = KILOBYTES.get(code, LANGUAGE_KILOBYTES) * (PORTABLE_SHARE if path == "portable" else 1)
            text = inputs.text(round(kilobytes), "en" if code in ENGLISH else code)
            samples: list[list[Sample]] = [[] for _ in compared]
            for number in range(args.rounds):
                # The order turns round, so that a drift in the machine's speed favours nobody.
                for i in sorted(range(len(compared)), reverse=number % 2 == 1):
                    samples[i].append(sample(compared[i], path, text, inputs.one_sentence))
            yield [f"`{code}`", path, *cells(samples)]


def main() -> None:
    args = arguments()
    if missing := set(args.paths or []) - set(available_paths()):
        raise SystemExit(f"this machine cannot run {', '.join(sorted(missing))}")
    print("|", " | ".join(HEADER), "|\n|" + " --- |" * len(HEADER))
    with tempfile.TemporaryDirectory() as scratch:
        for row in rows(args, Inputs(args.data, Path(scratch), quick=False)):
            print("|", " | ".join(row), "|", flush=True)
