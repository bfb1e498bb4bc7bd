"""Parse JSONL documents on Spark, by piping each partition through Bough's static binary.

    spark-submit parse_with_spark.py --binary ./parse documents.jsonl parsed/

Each input line is {"text": ...}; its other keys pass through. The binary holds
the model, so the workers need nothing installed.
"""

import argparse
import subprocess
import sys
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest
from pathlib import Path

from pyspark import SparkContext, SparkFiles

# Bounds a worker's memory, and is large enough that starting the process costs little.
LINES_A_PROCESS = 2000


def parse(binary: str, model: str, lines: Iterable[str]) -> list[str]:
    # Spark gives each task one core.
    command = [binary, "--input", "jsonl", "--output", "jsonl", "--model", model, "--threads", "1"]
    done = subprocess.run(command, input="".join(line + "\n" for line in lines).encode(), capture_output=True)
    if done.returncode:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    return [line.decode() for line in done.stdout.splitlines()]


def parse_partition(binary_name: str, model: str, lines: Iterable[str]) -> Iterator[str]:
    rest = iter(lines)
    while batch := list(islice(rest, LINES_A_PROCESS)):
        yield from parse(SparkFiles.get(binary_name), model, batch)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("input", help="a file, folder or pattern that Spark can read")
    parser.add_argument("output", help="a folder that does not exist yet")
    parser.add_argument("--binary", type=Path, required=True, help="parse, built for the workers' system")
    parser.add_argument("--model", choices=["en", "en-fast"], default="en")
    parser.add_argument("--partitions", type=int, help="the least number of partitions")
    parser.add_argument("--check", action="store_true", help="compare with one run on this machine; for small inputs")
    args = parser.parse_args()
    binary, model = args.binary.resolve(), args.model

    with SparkContext(appName="bough") as spark:
        spark.addFile(str(binary))
        documents = spark.textFile(args.input, args.partitions)
        documents.mapPartitions(lambda lines: parse_partition(binary.name, model, lines)).saveAsTextFile(args.output)
        if args.check:
            parts = sorted(spark.wholeTextFiles(args.output).collect())
            got = [line for _, text in parts for line in text.split("\n")[:-1]]
            for number, (line, want) in enumerate(zip_longest(got, parse(str(binary), model, documents.collect())), 1):
                if line != want:
                    sys.exit(f"document {number} differs from a single run")
            print(f"{len(got)} documents in {len(parts)} partitions equal a single run")


if __name__ == "__main__":
    main()
