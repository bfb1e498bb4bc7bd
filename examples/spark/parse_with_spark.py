"""Parse JSONL documents on Spark, by piping each partition through Bough's static binary.

    spark-submit parse_with_spark.py --binary ./parse --model de.model documents/ parsed/

Each input line is {"text": ...}; its other keys pass through. The output has a
line for each, in the order of the files' names. A line that cannot be parsed
gives {"error": ..., "line": ...}, and the exit status is 1. The job ships
the binary and the model, so the workers need nothing but Spark.
"""

import argparse
import glob
import gzip
import json
import re
import subprocess
import sys
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest
from pathlib import Path
from urllib.parse import unquote

from pyspark import SparkFiles
from pyspark.sql import SparkSession

# Bounds a worker's memory, and is large enough that starting the process costs little.
LINES_A_PROCESS = 2000
EMBEDDED_MODELS = ("en", "en-fast")


def command(binary: str, model: str) -> list[str]:
    # Spark gives each task one core.
    return [binary, "--input", "jsonl", "--output", "jsonl", "--model", model, "--threads", "1"]


def is_error(result: str | bytes) -> bool:
    return "sentences" not in json.loads(result)


def parse(call: list[str], lines: list[str]) -> Iterator[str]:
    done = subprocess.run(call, input="".join(line + "\n" for line in lines).encode(), capture_output=True)
    results = done.stdout.splitlines()
    # After a bad line the status is 1 too, but then each line has its result.
    if done.returncode not in (0, 1) or len(results) != len(lines):
        raise RuntimeError(f"parse ended with status {done.returncode}: {done.stderr.decode(errors='replace')}")
    for line, result in zip(lines, results, strict=True):
        # The error's line number counts from the start of the batch, so the line itself goes along.
        is_bad = done.returncode == 1 and is_error(result)
        yield json.dumps(json.loads(result) | {"line": line}) if is_bad else result.decode()


def parse_partition(binary_name: str, model: str, lines: Iterable[str]) -> Iterator[str]:
    call = command(SparkFiles.get(binary_name), model if model in EMBEDDED_MODELS else SparkFiles.get(model))
    rest = (line for line in lines if line.strip())
    while batch := list(islice(rest, LINES_A_PROCESS)):
        yield from parse(call, batch)


def run_job(args: argparse.Namespace) -> int:
    """Parse the input on the cluster, and return the number of bad lines."""
    with SparkSession.builder.appName("bough").getOrCreate() as session:
        spark = session.sparkContext
        binary_name, model = args.binary.name, Path(args.model).name
        spark.addFile(str(args.binary))
        if args.model not in EMBEDDED_MODELS:
            spark.addFile(args.model)
        # Left to itself, Spark takes a folder's files in the order of the file system.
        files = sorted(unquote(uri) for uri in session.read.text(args.input).inputFiles())
        if not files:
            sys.exit(f"{args.input} has no documents")
        if odd := [name for name in files if re.search(r"[,*?\[\]{}\\]", name)]:
            sys.exit(f"Spark would take the name {odd[0]} for a pattern; rename the file")
        share = -(-(args.partitions or spark.defaultParallelism) // len(files))
        documents = spark.union([spark.textFile(name, share) for name in files])
        documents.mapPartitions(lambda lines: parse_partition(binary_name, model, lines)).saveAsTextFile(args.output)
        return int(spark.textFile(args.output).filter(is_error).count())


def local_files(pattern: str) -> list[Path]:
    found = [Path(name) for name in glob.glob(pattern)]
    files = [file for path in found for file in (path.iterdir() if path.is_dir() else [path])]
    return sorted((file for file in files if file.is_file() and not file.name.startswith((".", "_"))), key=str)


def read_lines(files: list[Path]) -> list[bytes]:
    contents = (gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes() for file in files)
    return [line for content in contents for line in content.splitlines() if line.strip()]


def check(args: argparse.Namespace) -> None:
    """Compare the output with one run of the binary, without Spark, so that no fault of the job is in both."""
    files = local_files(args.input)
    if not files:
        sys.exit(f"--check needs the input on this machine, and finds no {args.input}")
    parts = sorted(Path(args.output).glob("part-*"), key=lambda part: int(part.name.removeprefix("part-")))
    got, documents = read_lines(parts), len(read_lines(files))
    if len(got) != documents:
        sys.exit(f"{documents} documents went in, and {len(got)} came out")
    single = subprocess.run([*command(str(args.binary), args.model), "--", *files], stdout=subprocess.PIPE)
    for number, (line, want) in enumerate(zip_longest(got, single.stdout.splitlines()), 1):
        if line != want and not (line and want and is_error(line) and is_error(want)):
            sys.exit(f"document {number} differs from a single run")
    print(f"{documents} documents in {len(parts)} partitions came out once each, and equal a single run")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("input", help="a file, folder or pattern that Spark can read")
    parser.add_argument("output", help="a folder that does not exist yet")
    parser.add_argument("--binary", type=Path, required=True, help="parse, built for the workers' system")
    parser.add_argument("--model", default="en", help="en, en-fast, or a model's file")
    parser.add_argument("--partitions", type=int, help="the least number of partitions")
    parser.add_argument("--check", action="store_true", help="compare with one run on this machine; for small inputs")
    parser.add_argument("--check-only", action="store_true", help="check the output of an earlier job")
    args = parser.parse_args()
    args.binary = args.binary.resolve()
    if not args.binary.is_file():
        parser.error(f"--binary: there is no file {args.binary}")
    if args.model not in EMBEDDED_MODELS:
        if not Path(args.model).is_file():
            parser.error(f"--model: {args.model} is neither en, en-fast nor a file such as models/de/de.model")
        args.model = str(Path(args.model).resolve())

    bad = 0 if args.check_only else run_job(args)
    if args.check or args.check_only:
        check(args)
    if bad:
        sys.exit(f'{bad} of the lines could not be parsed; their results have an "error"')


if __name__ == "__main__":
    main()
