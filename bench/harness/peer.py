"""A Python peer as a command: python -m harness.peer udpipe|spacy MODEL bulk|calls FILE.

bulk writes CoNLL-U; calls parses a line a call. Both end standard error with a
JSON line of figures that leave out loading. Imports are few and late, since
they count towards the time to the first tree.
"""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

# Paragraphs in, CoNLL-U out.
Parser = Callable[[Iterable[str]], Iterator[str]]

# spaCy's default of 1,000 is no faster on paragraphs, and takes far more memory.
SPACY_BATCH = 64


def load_udpipe(path: str) -> Parser:
    from ufal.udpipe import Model, Pipeline, ProcessingError

    model = Model.load(path)
    if model is None:
        sys.exit(f"{path} is not a UDPipe model")
    pipeline = Pipeline(model, "tokenize", Pipeline.DEFAULT, Pipeline.DEFAULT, "conllu")
    pipeline.keep_alive = model  # the pipeline holds only a C++ pointer

    def parse(paragraphs: Iterable[str]) -> Iterator[str]:
        error = ProcessingError()
        for paragraph in paragraphs:
            yield pipeline.process(paragraph, error)
            if error.occurred():
                sys.exit(error.message)

    return parse


def spacy_conllu(sentence: Any) -> str:
    rows = []
    for token in sentence:
        is_root = token.head.i == token.i
        head, relation = (0, "root") if is_root else (token.head.i - sentence.start + 1, token.dep_)
        misc = "_" if token.whitespace_ else "SpaceAfter=No"
        rows.append(
            f"{token.i - sentence.start + 1}\t{token.text}\t{token.lemma_ or '_'}\t{token.pos_ or '_'}\t"
            f"{token.tag_ or '_'}\t{str(token.morph) or '_'}\t{head}\t{relation}\t_\t{misc}\n"
        )
    return "".join(rows) + "\n"


def load_spacy(path: str) -> Parser:
    import spacy

    nlp = spacy.load(path)

    def parse(paragraphs: Iterable[str]) -> Iterator[str]:
        # spaCy would make a token of any white space but a single space.
        for doc in nlp.pipe((" ".join(text.split()) for text in paragraphs), batch_size=SPACY_BATCH):
            yield "".join(map(spacy_conllu, doc.sents))

    return parse


def words_in(conllu: str) -> int:
    return sum(line.partition("\t")[0].isdigit() for line in conllu.split("\n"))


def bulk(parse: Parser, text: str) -> dict[str, Any]:
    start, words = time.perf_counter(), 0
    for conllu in parse(paragraph for paragraph in text.split("\n\n") if paragraph.strip()):
        sys.stdout.write(conllu)
        words += words_in(conllu)
    return {"words": words, "seconds": time.perf_counter() - start}


def calls(parse: Parser, text: str) -> dict[str, Any]:
    words, seconds = 0, []
    for line in text.splitlines():
        start = time.perf_counter()
        conllu = "".join(parse([line]))
        seconds.append(time.perf_counter() - start)
        words += words_in(conllu)
    return {"words": words, "calls": seconds}


def main() -> None:
    peer, model, mode, path = sys.argv[1:]
    parse = {"udpipe": load_udpipe, "spacy": load_spacy}[peer](model)
    with open(path, encoding="utf-8") as file:
        figures = {"bulk": bulk, "calls": calls}[mode](parse, file.read())
    print(json.dumps(figures), file=sys.stderr)


if __name__ == "__main__":
    main()
