"""Score the English models with the official scorer and validator.

Usage, from the repository's root: python bench/accuracy.py [DATA]
Needs udeval and udvalidate, from the package udtools, on the PATH.
"""

import gzip
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

MODELS = ["en", "en-fast"]


def output(*command: str | Path) -> str:
    """Return what a command prints."""
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def recased(treebank: str, change: Callable[[str], str]) -> str:
    """Return the treebank with its forms changed."""
    return re.sub(r"(?m)^([\d.-]+\t)([^\t]+)", lambda m: m[1] + change(m[2]), treebank)


def measure(data: Path, work: Path, model: str) -> dict[str, str]:
    """Return one model's column of the table."""
    gold, system = work / "gold.conllu", work / "system.conllu"
    figures: dict[str, str] = {}

    def score(treebank: str, source: str) -> tuple[dict[str, str], str]:
        gold.write_text(treebank, encoding="utf-8")
        flags = ["--model", model, "--from", source, "--calibration"]
        report = output(work / "parse", "eval", gold, *flags, "--save", system)
        table = output("udeval", "-v", "--no-enhanced", gold, system)
        rows = (line.split("|") for line in table.splitlines() if "|" in line)
        return {row[0].strip(): row[3].strip() for row in rows}, report

    def read(name: str) -> str:
        return gzip.decompress((data / f"{name}.conllu.gz").read_bytes()).decode()

    for source, title, metrics in [
        ("text", "raw text", ["LAS", "UAS", "Words", "Sentences"]),
        ("tokens", "gold tokens", ["LAS", "UAS", "UPOS", "XPOS", "UFeats", "Lemmas"]),
    ]:
        scores, report = score(read("en-ewt/test"), source)
        figures |= {f"EWT test, {title}: {m}": scores[m] for m in metrics}
        error = re.findall(r"(?i)calibration error\D*([\d.]+\d)", report)[0]
        figures[f"EWT test, {title}: expected calibration error"] = error

    output(work / "parse", "--model", model, data / "en-ewt/test.txt", "-o", system)
    for level in "23":
        command = ["udvalidate", "--lang", "en", "--level", level, "--max-err", "0"]
        run = subprocess.run([*command, system], capture_output=True, text=True, check=False)
        failed = re.search(r"FAILED \*\*\* with (\d+)", run.stdout + run.stderr)
        if run.returncode and not failed:
            sys.exit(run.stderr)
        figures[f"EWT test, raw text: validator errors, level {level}"] = failed[1] if failed else "0"

    figures["GUM dev, gold tokens: LAS"] = score(read("en-gum-open/dev"), "tokens")[0]["LAS"]
    changes: dict[str, Callable[[str], str]] = {
        "as it is": str,
        "in lower case": str.lower,
        "in capitals": str.upper,
    }
    for title, change in changes.items():
        treebank = recased(read("en-ewt/dev"), change)
        both = (score(treebank, source)[0]["LAS"] for source in ("text", "tokens"))
        figures[f"EWT dev {title}: LAS from raw text, gold tokens"] = ", ".join(both)
    return figures


def main() -> None:
    """Print the table in Markdown."""
    data = Path(sys.argv[1] if len(sys.argv) > 1 else "../shared/data")
    with tempfile.TemporaryDirectory() as work:
        output("go", "build", "-o", Path(work) / "parse", "./cmd/parse")
        columns = [measure(data, Path(work), model) for model in MODELS]
    print("| | " + " | ".join(f"`{model}`" for model in MODELS) + " |")
    print("| --- |" + " --: |" * len(MODELS))
    for row in columns[0]:
        print(f"| {row} | " + " | ".join(column[row] for column in columns) + " |")


if __name__ == "__main__":
    main()
