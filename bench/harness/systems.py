"""The systems under test: how each is prepared and called."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from harness import texts
from harness.workspace import CACHE, ROOT, Command, build, run, say, write

BOUGH_MODELS = {"en": ROOT / "models/en/en.model", "en-fast": ROOT / "models/enfast/enfast.model"}
PEER_TITLES = {"udpipe": "UDPipe 1", "spacy": "spaCy", "prose": "prose v2"}


@dataclass
class System:
    name: str
    bulk: Command  # both take a file as their last argument
    calls: Command
    model_bytes: int | None
    makes_trees: bool = True
    text_share: float = 1  # of the benchmark's text; less for a slow system


def python_peer(name: str, model: Path, text_share: float = 1) -> System:
    if not model.exists():
        sys.exit(f"{model} is missing; bench/README.md says what --data must hold")
    command: Command = [sys.executable, "-m", "harness.peer", name, model]
    size = sum(path.stat().st_size for path in [model, *model.rglob("*")] if path.is_file())
    return System(name, [*command, "bulk"], [*command, "calls"], size, text_share=text_share)


def bough_bulk(model: str | Path) -> Command:
    return [build("cmd/parse"), "--model", model, "--stats", "--threads", "1"]


def bough(name: str) -> System:
    model = BOUGH_MODELS[name]
    return System(name, bough_bulk(name), [build("bench/drivers/library"), "calls", model], model.stat().st_size)


def prose() -> System:
    binary = build("bench/drivers/prose")
    return System("prose", [binary, "bulk"], [binary, "calls"], None, makes_trees=False)


def train_spacy(treebank: Path, steps: int, sentences: int | None) -> Path:
    """Train spaCy's stock efficiency pipeline, once for each setting, and return the model."""
    folder = CACHE / f"spacy-{steps}-steps-{sentences or 'all'}-sentences"
    finished = folder / "finished"
    if not finished.exists():
        say(f"training spaCy for at most {steps} steps in {folder}")
        spacy: Command = [sys.executable, "-m", "spacy"]
        for split in ("train", "dev"):
            blocks = texts.read_blocks(treebank / f"{split}.conllu.gz")[:sentences]
            conllu = write(folder / f"{split}.conllu", texts.join_blocks(blocks))
            run([*spacy, "convert", conllu, folder, "--n-sents", "10"])  # documents teach it sentence ends
        config = folder / "config.cfg"
        pipeline = "tagger,morphologizer,trainable_lemmatizer,parser"
        run([*spacy, "init", "config", config, "--force", "--pipeline", pipeline, "--optimize", "efficiency"])
        paths: Command = ["--paths.train", folder / "train.spacy", "--paths.dev", folder / "dev.spacy"]
        limits = ["--training.max_steps", str(steps), "--training.eval_frequency", str(min(steps, 200))]
        run([*spacy, "train", config, "--output", folder, *paths, *limits], stdout=sys.stderr)
        finished.touch()
    return folder / "model-best"


def prepare(name: str, data: Path, spacy_steps: int, quick: bool) -> System:
    makers: dict[str, Callable[[], System]] = {
        "udpipe": lambda: python_peer(name, data / "peers" / "en-ewt.udpipe", text_share=0.1),
        "spacy": lambda: python_peer(name, train_spacy(data / "en-ewt", spacy_steps, 200 if quick else None)),
        "prose": prose,
    }
    return bough(name) if name in BOUGH_MODELS else makers[name]()


@cache
def onnx_model() -> Path:
    from huggingface_hub import hf_hub_download

    return Path(hf_hub_download("Xenova/all-MiniLM-L6-v2", "onnx/model_quantized.onnx", cache_dir=CACHE / "hub"))
