"""Train UDPipe 1 with its defaults."""

import sys
import time
from pathlib import Path
from typing import Any

from ufal import udpipe

from harness import texts
from harness.workspace import CACHE, say


def to_udpipe(blocks: list[str]) -> Any:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(texts.join_blocks(blocks))
    sentences, error = udpipe.Sentences(), udpipe.ProcessingError()
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        sentences.push_back(sentence)
    if error.occurred():
        sys.exit(error.message)
    return sentences


def train(treebank: Path, limit: int | None) -> Path:
    """Return the model, which is trained once. With a limit, it sees that many sentences for one epoch."""
    quick = limit is not None
    path = CACHE / "udpipe" / f"{treebank.name}{'-quick' * quick}.udpipe"
    if path.exists():
        return path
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
