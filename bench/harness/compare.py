"""Measure Bough beside its peers, on the same text in the same run."""

import argparse
import json
import platform
import re
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from harness import report, texts
from harness.measure import Bench, Settings
from harness.systems import BOUGH_MODELS, PEER_TITLES, System, prepare
from harness.workspace import CACHE, DATA, say, write

SYSTEMS = [*BOUGH_MODELS, *PEER_TITLES]
EACH_ROUND = {
    "bulk": Bench.bulk,
    "calls": Bench.calls,
    "first": Bench.first,
    "threads": Bench.threads,
    "avx2": Bench.avx2,
}
EACH_ROUND_ALONE = {"peak": Bench.peak, "encoder": Bench.encoder}
ONCE = {"work": Bench.work, "las": Bench.las, "long": Bench.long}
MEASURES = [*EACH_ROUND, *EACH_ROUND_ALONE, *ONCE]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--systems", nargs="*", choices=SYSTEMS, default=SYSTEMS)
    add("--only", nargs="*", choices=MEASURES, default=MEASURES, help="the measurements to take")
    add("--skip", nargs="+", choices=MEASURES, default=[], help="measurements to leave out")
    add("--quick", action="store_true", help="a tiny run that shows the benchmark works; its figures mean little")
    add("--rounds", type=int, help="default 3")
    add("--words", type=int, help="least size of the text, counted at spaces; default 250000")
    add("--spacy-steps", type=int, help="most steps of spaCy's training; default 20000, as spaCy has it")
    add("--data", type=Path, default=DATA, help="folder with en-raw, en-ewt and peers")
    add("--json", type=Path, default=CACHE / "results.json", help="where to save every sample")
    add("--plot", type=Path, help="draw LAS against speed into this .svg or .png")
    add("--report", action="store_true", help="measure nothing: print and plot what --json holds")
    args = parser.parse_args()
    args.rounds = args.rounds or (1 if args.quick else 3)
    args.words = args.words or (3000 if args.quick else 250_000)
    args.spacy_steps = args.spacy_steps or (10 if args.quick else 20_000)
    return args


def describe(args: argparse.Namespace, bench: Bench) -> str:
    cpuinfo = Path("/proc/cpuinfo").read_text()
    name = re.search(r"model name\s*: (.*)", cpuinfo)
    vnni = "with" if "avx512_vnni" in cpuinfo else "without"
    versions = ", ".join(f"{package} {version(package)}" for package in ("ufal.udpipe", "spacy", "onnxruntime"))
    return (
        f"{'A quick run: its figures mean little. ' * args.quick}"
        f"{name[1] if name else platform.machine()}, {vnni} AVX-512 VNNI. "
        f"{texts.count_words(bench.paragraphs):,} words counted at spaces; rounds: {args.rounds}. "
        f"LAS from the raw text of en-ewt {bench.settings.split}. "
        f"{versions}; spaCy trained for at most {args.spacy_steps:,} steps."
    )


def measure(bench: Bench, systems: list[System], chosen: set[str], rounds: int) -> None:
    for system in systems:
        if system.model_bytes:
            bench.add(system.name, "size", system.model_bytes / 1e6)
    for number in range(rounds):
        # The order turns round, so that a drift in the machine's speed favours nobody.
        order = systems[::-1] if number % 2 else systems
        for name in filter(chosen.__contains__, [*EACH_ROUND, *EACH_ROUND_ALONE]):
            say(f"round {number + 1} of {rounds}: {name}")
            if name in EACH_ROUND_ALONE:
                EACH_ROUND_ALONE[name](bench)
                continue
            for system in order:
                EACH_ROUND[name](bench, system)
    for name in filter(chosen.__contains__, ONCE):
        say(f"once: {name}")
        for system in systems:
            ONCE[name](bench, system)


def main() -> None:
    args = arguments()
    if not args.report:
        if sys.platform != "linux":
            sys.exit("the benchmark needs Linux, to pin processes to cores and to read their peak memory")
        data = args.data.resolve()
        systems = [prepare(name, data, args.spacy_steps, args.quick) for name in args.systems]
        if args.quick:
            settings = Settings(data, args.words, sentences=30, seconds=0.2, split="dev", scored_sentences=100)
        else:
            settings = Settings(data, args.words, sentences=1000, seconds=2, split="test", scored_sentences=None)
        with tempfile.TemporaryDirectory() as scratch:
            bench = Bench(settings, Path(scratch))
            try:
                measure(bench, systems, set(args.only) - set(args.skip), args.rounds)
            finally:  # a run that was stopped can still be read with --report
                write(args.json, json.dumps({"setting": describe(args, bench), "samples": bench.samples}, indent=1))
    results = json.loads(args.json.read_text())
    print(results["setting"], *report.tables(results["samples"]), sep="\n\n")
    if args.plot:
        report.plot(results["samples"], args.plot)
