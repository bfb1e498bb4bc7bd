"""Where the benchmark keeps things, and how it runs commands. Standard library only."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path
from typing import Any

BENCH = Path(__file__).resolve().parent.parent
ROOT = BENCH.parent
DATA = ROOT.parent / "shared" / "data"
CACHE = Path(os.environ.get("BOUGH_BENCH_CACHE") or Path.home() / ".cache" / "bough-bench").resolve()

Command = list[str | Path]


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def run(command: Command, **options: Any) -> subprocess.CompletedProcess[str]:
    """Run a command with its output captured, and stop with that output if it fails."""
    defaults: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": BENCH}
    done = subprocess.run(command, encoding="utf-8", **(defaults | options))
    if done.returncode:
        output = (done.stdout or "")[-2000:] + (done.stderr or "")[-4000:]
        sys.exit(f"{' '.join(map(str, command))} failed:\n{output}")
    return done


def enter_environment() -> None:
    """Install the peers in the cache, once, and restart this script there."""
    venv = CACHE / "venv"
    if Path(sys.prefix).resolve() == venv.resolve():
        return
    python, installed = venv / "bin" / "python", venv / "requirements.txt"
    wanted = (BENCH / "requirements.txt").read_text()
    if not installed.exists() or installed.read_text() != wanted:
        say(f"installing the peers in {venv}")
        if not python.exists():
            run([sys.executable, "-m", "venv", venv])
        run([python, "-m", "pip", "install", "-r", BENCH / "requirements.txt"])
        installed.write_text(wanted)
    os.execv(python, [str(python), *sys.argv])


@cache
def build(package: str, test: bool = False) -> Path:
    """Compile a Go package of this repository, or its tests, into the cache."""
    binary = CACHE / "bin" / Path(package).name
    verb = ["test", "-c"] if test else ["build"]
    run(["go", *verb, "-o", binary, "./" + package], cwd=ROOT, env=os.environ | {"CGO_ENABLED": "0"})
    return binary


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
