"""The systems under test: how each is prepared and called."""

import re
import sys
from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path

from harness.peer import SPACY_EXCLUDED
from harness.workspace import CACHE, ROOT, Command, build, conda_environment, go_build, run

ENGLISH = {"en": "models/en/en.model", "en-fast": "models/enfast/enfast.model"}
BEYOND_AVX2 = ("avx512", "avxvnni")
SPACY_ENGLISH = {"spacy-sm": "en_core_web_sm", "spacy-md": "en_core_web_md", "spacy-trf": "en_core_web_trf"}
SPACY_LANGUAGES = {code: f"{code}_core_news_md" for code in ("da", "de", "nb", "nl", "sv")}
PEER_TITLES = {name: f"spaCy `{model}`" for name, model in SPACY_ENGLISH.items()} | {
    "udpipe": "UDPipe 1",
    "prose": "prose v2",
}


@dataclass(frozen=True)
class Bough:
    """One build of Bough with one model."""

    name: str
    parse: Path
    library: Path
    # This is the value of --model: the name of an embedded model, or a path.
    model: str | Path
    file: Path
    # This is the kernel path, unless it is the machine's best.
    kernel: str | None = None

    def bulk(self, *flags: str, threads: int = 1) -> Command:
        return [self.parse, "--model", self.model, "--stats", "--threads", str(threads), *flags]

    def on_avx2(self) -> "Bough":
        return replace(self, name=f"{self.name} avx2", kernel="avx2")


def bough(name: str, file: Path | None = None) -> Bough:
    """Return this checkout's build with an embedded model, or else with a model file."""
    return Bough(name, build("cmd/parse"), build("bench/drivers/library"), file or name, file or ROOT / ENGLISH[name])


def language_models(folder: Path) -> dict[str, Path]:
    """Return the files CODE/CODE.model of a folder by their codes, without the English ones."""
    embedded = {Path(path).name for path in ENGLISH.values()}
    paths = sorted(folder.glob("*/*.model"))
    return {path.stem: path for path in paths if path.stem == path.parent.name and path.name not in embedded}


@cache
def baseline_source(revision: str) -> Path:
    """Return a folder of the cache that holds the files of a revision."""
    commit = run(["git", "rev-parse", "--short=12", "--verify", revision + "^{commit}"]).stdout.strip()
    home = CACHE / "baseline" / commit
    source = home / "source"
    if not source.exists():
        partial = home / "partial"
        partial.mkdir(parents=True, exist_ok=True)
        run(["git", "archive", "--output", home / "source.tar", commit], cwd=ROOT)
        run(["tar", "-xf", home / "source.tar", "-C", partial])
        (home / "source.tar").unlink()
        partial.rename(source)
    return source


@cache
def baseline(revision: str) -> dict[str, tuple[Bough, Bough]]:
    """Return for each English model the build of a revision, and this checkout's build with that revision's model.

    Both commands embed their models. A model that is given as a file is read whole,
    while an embedded one is mapped, so their memory and start-up would not compare.
    """
    source, driver = baseline_source(revision), "bench/drivers/library"
    home = source.parent
    old = go_build(source, "cmd/parse", home / "parse", {})
    old_library = go_build(source, driver, home / "library", {source / driver / "main.go": ROOT / driver / "main.go"})
    new = go_build(ROOT, "cmd/parse", home / "parse-new-code", {ROOT / p: source / p for p in ENGLISH.values()})
    return {
        name: (
            Bough(f"{name} baseline", old, old_library, name, source / path),
            Bough(f"{name} new code", new, build(driver), name, source / path),
        )
        for name, path in ENGLISH.items()
    }


@cache
def kernel_path() -> str:
    """Return the name of the best kernel path on this machine."""
    return str(re.findall(r"Kernel path: (\S+)", run([build("cmd/parse"), "info", "en-fast"]).stdout)[-1])


@dataclass(frozen=True)
class Peer:
    """A parser that harness.peer runs."""

    name: str
    # The command lacks its batch size, its mode and its files.
    command: Command
    model_bytes: int
    version: str


def udpipe(model: Path) -> Peer:
    if not model.exists():
        sys.exit(f"{model} is missing; bench/README.md says how to train it, or pass --without udpipe")
    command: Command = [sys.executable, "-m", "harness.peer", "udpipe", model]
    return Peer("udpipe", command, model.stat().st_size, f"`ufal.udpipe` {version('ufal.udpipe')}")


def spacy(name: str, model: str) -> Peer:
    # spaCy imports PyTorch wherever it finds it, which would cost the other pipelines time and memory.
    environment = conda_environment("spacy-trf" if model.endswith("_trf") else "spacy")
    home = next(environment.glob(f"lib/python*/site-packages/{model}/{model}-*"))
    files = [path for path in home.rglob("*") if path.relative_to(home).parts[0] not in SPACY_EXCLUDED]
    release = next(environment.glob("conda-meta/spacy-[0-9]*.json")).name.split("-")[1]
    command: Command = [environment / "bin/python", "-m", "harness.peer", "spacy", model]
    return Peer(name, command, sum(path.stat().st_size for path in files if path.is_file()), f"spaCy {release}")
