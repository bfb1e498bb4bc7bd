"""Measure the speed and memory of Bough beside its peers, in one run."""

import argparse
import json
import platform
import re
import sys
import tempfile
import time
from dataclasses import asdict
from pathlib import Path

from harness import plot, report
from harness.inputs import Inputs
from harness.plan import PARTS, Plan
from harness.report import Results
from harness.systems import PEER_TITLES, kernel_path
from harness.workspace import CACHE, ROOT, folder, say, write

FIRST_RELEASE = "afd8e18"
KERNEL_TITLES = {"avx2": "AVX2", "avxvnni": "AVX-VNNI", "avx512": "AVX-512"}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", type=folder, nargs="?", help="the data folder; bench/README.md says what it holds")
    add("--only", nargs="+", choices=PARTS, default=list(PARTS), help="the parts to measure")
    add("--without", nargs="+", choices=["spacy", *PEER_TITLES], default=[], help="peers to leave out")
    add("--quick", action="store_true", help="one round on tiny texts, to see that the benchmark works")
    add("--prepare", action="store_true", help="install and build what the run needs, and measure nothing")
    add("--rounds", type=int, help="the most rounds (default 5)")
    add("--minutes", type=float, default=6.75, help="start no round that would end later (default %(default)s)")
    add("--models", type=folder, default=ROOT / "models", help="the folder of CODE/CODE.model (default models)")
    add("--baseline", default=FIRST_RELEASE, metavar="REVISION", help="what to compare with (default %(default)s)")
    add("--write", type=folder, metavar="DOCS", help="rewrite the tables of DOCS/performance.md and DOCS/speed.svg")
    add("--json", type=Path, default=CACHE / "results.json", help="the file that keeps every sample")
    add("--report", action="store_true", help="measure nothing, and report what --json holds")
    args = parser.parse_args()
    if not args.report and not args.data:
        parser.error("name the data folder")
    if args.report and not args.json.exists():
        parser.error(f"there is no run to report in {args.json}")
    return args


def machine(quick: bool) -> str:
    cpuinfo = Path("/proc/cpuinfo").read_text()
    fields = dict(re.findall(r"(?m)^(model name|cpu family|model)\s*: (.*)", cpuinfo))
    name = fields.get("model name", platform.machine())
    if "cpu family" in fields:  # A virtual machine's name may not tell the generation.
        name += f" (family {fields['cpu family']}, model {fields['model']})"
    path = KERNEL_TITLES.get(kernel_path(), kernel_path())
    return f"{name}, where Bough uses {path}" + ", in a quick run whose figures mean nothing" * quick


def measure(args: argparse.Namespace) -> None:
    """Run the chosen parts, and save their samples."""
    if sys.platform != "linux":
        sys.exit("the benchmark needs Linux, to pin processes to cores and to read their peak memory")
    start, parts = time.monotonic(), [part for part in PARTS if part in args.only]
    with tempfile.TemporaryDirectory() as scratch:
        plan = Plan(Inputs(args.data, Path(scratch), args.quick), args.without, args.models, args.baseline)
        for part in parts:
            PARTS[part](plan)
        say(f"preparing took {time.monotonic() - start:.0f} s")
        if args.prepare:
            return
        results = Results(machine(args.quick), sorted(plan.versions), args.baseline, parts, {}, [])
        try:
            plan.run(args.rounds or (1 if args.quick else 5), start + 60 * args.minutes)
        finally:  # A run that was stopped can still be read with --report.
            results.samples, results.failed = dict(plan.samples), sorted(plan.failed)
            write(args.json, json.dumps(asdict(results), indent=1))


def main() -> None:
    args = arguments()
    if not args.report:
        measure(args)
        if args.prepare:
            return
    results = Results(**json.loads(args.json.read_text()))
    for part in results.parts:
        print(f"## {part}\n\n{report.section(results, part)}\n")
    if args.write:
        report.rewrite(args.write / "performance.md", results)
        if "english" in results.parts:
            plot.draw(results, args.write / "speed.svg")
    if results.failed:
        sys.exit(f"these failed, and lack figures: {', '.join(results.failed)}")
