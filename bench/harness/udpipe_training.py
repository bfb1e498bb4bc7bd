"""Train UDPipe 1 with its defaults, and score it from raw text with the official scorer.

A treebank with no training set is trained on its dev set. Models stay in the cache.
"""

import argparse
import sys
import time
from pathlib import Path
from typing import Any

from ufal import udpipe

from harness import texts
from harness.peer import load_udpipe
from harness.report import table
from harness.workspace import CACHE, DATA, say, write

METRICS = ["Words", "Sentences", "UPOS", "UAS", "LAS"]


def to_udpipe(blocks: list[str]) -> Any:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(texts.join_blocks(blocks))
    sentences, error = udpipe.Sentences(), udpipe.ProcessingError()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.push_back(sentence)
    if error.occurred():
        sys.exit(error.message)
    return sentences


def train(treebank: Path, quick: bool) -> Path:
    path = CACHE / "udpipe" / f"{treebank.name}{'-quick' * quick}.udpipe"
    if path.exists():
        return path
    limit = 40 if quick else None
    training, held_out = texts.read_blocks(treebank / "dev.conllu.gz")[:limit], []
    if (treebank / "train.conllu.gz").exists():
        training, held_out = texts.read_blocks(treebank / "train.conllu.gz")[:limit], training
    tokenizer, rest = ("epochs=1", "iterations=1") if quick else (udpipe.Trainer.DEFAULT, udpipe.Trainer.DEFAULT)
    error, start = udpipe.ProcessingError(), time.monotonic()
    data = to_udpipe(training), to_udpipe(held_out)
    model = udpipe.Trainer.train("morphodita_parsito", *data, tokenizer, rest, rest, error)
    if error.occurred():
        sys.exit(f"{treebank}: {error.message}")
    say(f"{treebank.name}: trained in {(time.monotonic() - start) / 60:.1f} minutes")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(model)
    return path


def score(model: Path, gold: list[str]) -> list[str]:
    conllu = "".join(load_udpipe(str(model))([texts.raw_text(gold)]))
    gold_file = write(model.with_suffix(".gold.conllu"), texts.join_blocks(gold))
    scores = texts.official_scores(gold_file, write(model.with_suffix(".system.conllu"), conllu))
    return [f"{scores[metric]:.2f}" for metric in METRICS]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", nargs="*", default=["vi-vtb", "zh-gsdsimp"], help="folders under --data")
    parser.add_argument("--data", type=Path, default=DATA)
    parser.add_argument("--quick", action="store_true", help="one epoch on 40 sentences, scored on a part of dev")
    args = parser.parse_args()
    rows = []
    for name in args.treebanks:
        treebank = args.data.resolve() / name
        gold = texts.read_blocks(treebank / ("dev.conllu.gz" if args.quick else "test.conllu.gz"))
        rows.append([name, *score(train(treebank, args.quick), gold[-40:] if args.quick else gold)])
    print(table(["treebank", *METRICS], rows))
