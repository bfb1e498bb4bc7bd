"""The parts of the benchmark, as jobs that are run in rounds."""

import os
import time
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from harness import measure, systems
from harness.inputs import Inputs
from harness.measure import Figures
from harness.systems import ENGLISH, SPACY_ENGLISH, SPACY_LANGUAGES, Bough, Peer
from harness.workspace import Command, build, say

# The sizes of the texts, in kilobytes, give each system one to four seconds of work on a core with AVX2.
# spaCy's is the longest beside its speed, since it gets faster as its caches fill.
KILOBYTES = {
    "en": 50,
    "en-fast": 450,
    "spacy-sm": 200,
    "spacy-md": 200,
    "spacy-trf": 5,
    "udpipe": 12,
    "prose": 200,
    "batches": 80,
    "markup": 100,
    "language": 100,
}
# For its single calls a peer gets this share of the sentences of en's text: about a second of work.
CALL_SHARES = {"spacy-sm": 0.3, "spacy-md": 0.3, "spacy-trf": 0.03, "udpipe": 0.15}
# The transformer pads each batch to its longest paragraph, so on one core it is fastest with few of them.
TRANSFORMER_BATCH = 1
# Jobs that load a peer or start a service are dear, and take part in no more rounds than this.
DEAR = 3
# The service's processor time is counted in hundredths of a second, so this gives it three digits.
SERVICE_SECONDS = 2.0


class Job(NamedTuple):
    """A job adds one sample to the figures of a system, in each of its first rounds."""

    system: str
    measure: Callable[[], Figures]
    most_rounds: int | None


class Plan:
    """A plan collects the jobs of the chosen parts. Planning installs and builds all that they need."""

    def __init__(self, inputs: Inputs, without: list[str], models: Path, revision: str) -> None:
        self.inputs, self.without, self.models, self.revision = inputs, without, models, revision
        self.jobs: dict[tuple[str, str], Job] = {}
        self.samples: defaultdict[str, list[float]] = defaultdict(list)
        self.versions: set[str] = set()
        self.failed: set[str] = set()
        self.has_two_cores = len(os.sched_getaffinity(0)) > 1
        build("bench/drivers/measure")

    def add(self, system: str, kind: str, job: Callable[[], Figures], most_rounds: int | None = None) -> None:
        """Add a job, unless another part has added it."""
        self.jobs.setdefault((system, kind), Job(system, job, most_rounds))

    def wants(self, peer: str) -> bool:
        return not any(peer.startswith(name) for name in self.without)

    @cached_property
    def spacy_batch(self) -> int:
        """Return the best batch size of spaCy's small pipeline. The medium ones have layers of the same sizes."""
        peer = systems.spacy("spacy-sm", SPACY_ENGLISH["spacy-sm"])
        return measure.best_batch(peer, self.inputs.text(KILOBYTES["batches"]))

    def time_bough(self, system: Bough, kilobytes: int) -> None:
        """Add the four standard measurements on the best kernel path, and on AVX2 if that is another."""
        paths = [system, system.on_avx2()] if systems.kernel_path() in systems.BEYOND_AVX2 else [system]
        text, sentences = self.inputs.text(kilobytes), self.inputs.sentences(kilobytes)
        starts = 1 if self.inputs.quick else measure.STARTS
        for s in paths:
            self.samples[f"{s.name}/size"] = [s.file.stat().st_size / 1e6]
            self.add(s.name, "bulk", partial(measure.bulk, [*s.bulk(), text], kernel=s.kernel))
            self.add(s.name, "calls", partial(measure.calls, [s.library, s.file, sentences], s.kernel))
            first: Command = [*s.bulk(), self.inputs.one_sentence]
            self.add(s.name, "first", partial(measure.first_tree, first, starts, s.kernel))

    def time_peer(self, peer: Peer, batch: Callable[[], int], text: Path, lines: Path, most_rounds: int) -> None:
        def job() -> Figures:
            return measure.peer(peer, batch(), self.inputs.one_sentence, text, lines) | {"batch": batch()}

        self.samples[f"{peer.name}/size"] = [peer.model_bytes / 1e6]
        self.versions.add(peer.version)
        self.add(peer.name, "all", job, most_rounds)

    def time_english_peer(self, peer: Peer, batch: Callable[[], int], most_rounds: int = DEAR) -> None:
        lines = self.inputs.sentences(KILOBYTES["en"], CALL_SHARES[peer.name])
        self.time_peer(peer, batch, self.inputs.text(KILOBYTES[peer.name]), lines, most_rounds)

    def english(self) -> None:
        treebank, scratch = self.inputs.treebank(), self.inputs.scratch
        for name in ENGLISH:
            system = systems.bough(name)
            self.time_bough(system, KILOBYTES[name])
            self.add(name, "LAS", partial(measure.las, system.bulk(threads=2), treebank, scratch), 1)
        for name in filter(self.wants, SPACY_ENGLISH):
            peer = systems.spacy(name, SPACY_ENGLISH[name])
            if name == "spacy-trf":
                self.time_english_peer(peer, lambda: TRANSFORMER_BATCH, most_rounds=1)
            else:
                self.time_english_peer(peer, lambda: self.spacy_batch)
        if self.wants("udpipe"):
            model = self.inputs.data / "peers/en-ewt.udpipe"
            peer = systems.udpipe(model)
            self.time_english_peer(peer, lambda: 1)
            self.samples["udpipe/LAS"] = [measure.udpipe_las(peer, model, treebank, scratch)["LAS"]]
        if self.wants("prose"):
            prose, sentences = build("bench/drivers/prose"), self.inputs.sentences(KILOBYTES["en"])
            self.add(
                "prose", "bulk", partial(measure.bulk, [prose, "bulk", self.inputs.text(KILOBYTES["prose"])]), DEAR
            )
            self.add("prose", "calls", partial(measure.calls, [prose, "calls", sentences]), DEAR)
            self.add("prose", "first", partial(measure.first_tree, [prose, "bulk", self.inputs.one_sentence], 1), DEAR)

    def options(self) -> None:
        for name in ENGLISH:
            system, text = systems.bough(name), self.inputs.text(KILOBYTES[name])
            self.time_bough(system, KILOBYTES[name])
            if name == "en-fast":
                self.add(f"{name} enhanced", "bulk", partial(measure.bulk, [*system.bulk("--enhanced"), text]))
            if self.has_two_cores:
                self.add(f"{name} threads", "bulk", partial(measure.bulk, [*system.bulk(threads=2), text], cores=2))
            long = self.inputs.text(10 * KILOBYTES[name])
            self.add(f"{name} long", "bulk", partial(measure.bulk, [*system.bulk(), long]), 1)
        text = self.inputs.text(KILOBYTES["markup"])
        self.add("en-fast markup", "bulk", partial(measure.markup, build("markup", test=True), text), DEAR)

    def service(self) -> None:
        seconds = SERVICE_SECONDS / (10 if self.inputs.quick else 1)
        for name in ENGLISH:
            text = self.inputs.text(KILOBYTES[name])
            job = partial(measure.service, systems.bough(name), build("bench/load"), text, seconds)
            # The service's own work hardly shows beside that of the larger model.
            self.add(f"{name} service", "load", job, DEAR if name == "en-fast" else 1)

    def languages(self) -> None:
        models = systems.language_models(self.models)
        if not models:
            say(f"{self.models} holds no model of another language than English")
        for code, file in models.items():
            system, text = systems.bough(f"{code} language", file), self.inputs.text(KILOBYTES["language"], code)
            self.add(system.name, "bulk", partial(measure.bulk, [*system.bulk(), text]), DEAR)
            if code in SPACY_LANGUAGES and self.wants("spacy-md"):
                peer = systems.spacy(f"{code} spacy", SPACY_LANGUAGES[code])
                self.time_peer(peer, lambda: self.spacy_batch, text, self.inputs.nothing, DEAR)

    def baseline(self) -> None:
        for name, builds in systems.baseline(self.revision).items():
            for system in (systems.bough(name), *builds):
                self.time_bough(system, KILOBYTES[name])

    def sample(self, job: Job) -> None:
        """Run a job once. A system that fails is left out from then on, so that the others are still measured."""
        if job.system in self.failed:
            return
        try:
            figures = job.measure()
        except SystemExit as failure:
            say(str(failure))
            self.failed.add(job.system)
            return
        for figure, value in figures.items():
            self.samples[f"{job.system}/{figure}"].append(value)

    def run(self, rounds: int, deadline: float) -> None:
        """Run the jobs in rounds. A round after the first is left out if it would end after the deadline."""
        # Jobs of one model and kind stand together, so that the machine has little time to drift between them.
        keys = sorted(self.jobs, key=lambda key: (key[0].split()[0], key[1]))
        seconds: dict[tuple[str, str], float] = {}
        for number in range(rounds):
            due = [key for key in keys if number < (self.jobs[key].most_rounds or rounds)]
            if not due:
                return
            if number and time.monotonic() + sum(seconds[key] for key in due) > deadline:
                say(f"stopping after round {number}, since another would take longer than --minutes allows")
                return
            # The order turns round, so that a drift in the machine's speed favours nobody.
            for key in due[::-1] if number % 2 else due:
                start = time.monotonic()
                self.sample(self.jobs[key])
                seconds[key] = time.monotonic() - start
            say(f"round {number + 1} of {rounds} took {sum(seconds[key] for key in due):.0f} s")


PARTS = {part.__name__: part for part in (Plan.english, Plan.options, Plan.service, Plan.languages, Plan.baseline)}
