"""Turkish forms, found by matching the words of a text against a dictionary's stems and the regular suffixes.

The patterns ignore vowel harmony. They only have to recognize words that occur, not to make any.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from lexicons.entry import Entry

# A capital stands for the letters that a suffix has there in different words.
VARIANTS = str.maketrans({"A": "[ae]", "I": "[ıiuü]", "D": "[dt]", "K": "[kğ]"})
PERSON = "(y?Im|sIn|y?Iz|sInIz|lAr)"
SHORT_PERSON = "(m|n|k|nIz|lAr)"
COPULA = f"({PERSON}?(DIr(lAr)?)?|(lAr)?y?((DI|sA){SHORT_PERSON}?|mIş{PERSON}?|ken))"
CASE = "([yn]?[ıiuüae]|n?DAn?|[ny]?In|y?lA)"
DECLENSION = f"(lAr)?(I?m|I?n|s?I|I?mIz|I?nIz)?{CASE}?(ki(lAr)?{CASE}?)?{COPULA}"
TENSE = "(Iyor|y?AcAK|mIş|[aeıiuü]?r|mAz|mAlI|mAktA)"
CONJUGATION = (
    "(y?Abil|y?A(?=m))?(mA|m(?=Iyor))?(y?Abil)?"
    f"({TENSE}{COPULA}|(DI|sA){SHORT_PERSON}?{COPULA}|y?A(yIm|lIm)|sIn(lAr)?|y?In(Iz)?|m|yIz"
    f"|(mAK?|y?An|DIK|y?AcAK|y?Iş){DECLENSION}|y?Ip|y?ArAk|y?IncA|mAdAn|DIkçA|mAksIzIn)?"
)
VOICE = "(Il|I?n|DIr|t)"
NOUN_ENDING = re.compile(DECLENSION.translate(VARIANTS))
VERB_ENDING = re.compile(f"{VOICE}*{CONJUGATION}".translate(VARIANTS))
# Before these a shorter stem is as likely as a longer one: "gider" is from "git" or from "gider".
OPEN_TO_DOUBT = re.compile(f"{VOICE}|[aeıiuü]?r".translate(VARIANTS))
SOFTENED = {"p": "b", "ç": "c", "t": "d", "k": "ğ"}


def headwords(lines: Iterable[str]) -> Iterator[tuple[Entry, str]]:
    """Yields each entry of a Zemberek dictionary with its attributes."""
    tags = {"Noun": "NOUN", "Adj": "ADJ", "Adv": "ADV"}
    for line in lines:
        word, _, attributes = line.partition(" ")
        stated = re.search(r"P: *(\w+)", attributes)
        if not word.isalpha():
            continue
        if not stated and word.islower() and len(word) > 4 and word.endswith(("mak", "mek")):
            # A verb is listed by its infinitive, but the treebanks give its stem.
            yield Entry(word, word[:-3], "VERB"), attributes
        elif not word.islower():
            yield Entry(word, word, "PROPN"), attributes
        elif not stated or stated[1] in tags:
            yield Entry(word, word, tags[stated[1]] if stated else "NOUN"), attributes


def stems(entry: Entry, attributes: str) -> Iterator[tuple[str, str]]:
    """Yields each shape of a lemma, with a pattern for how the ending must then begin."""
    lemma, vowel = entry.lemma, "[aeıiuüoö]"
    yield lemma, ""
    soft = lemma[:-1] + ("g" if lemma.endswith("nk") else SOFTENED.get(lemma[-1], lemma[-1]))
    if entry.upos != "VERB" and "NoVoicing" not in attributes or re.search(r"\bVoicing", attributes):
        yield soft, vowel
    if "LastVowelDrop" in attributes:
        yield lemma[:-2] + soft[-1], vowel
    if "Doubling" in attributes:
        yield lemma + lemma[-1], vowel
    if entry.upos == "VERB" and lemma[-1] in "aeıiuü":
        yield lemma[:-1], "[ıiuü]yor"
    if entry.upos == "VERB" and lemma in ("de", "ye"):
        yield lemma[0] + "i", "y"


def entries(dictionary: Iterable[str], words: Iterable[str]) -> Iterator[Entry]:
    known: dict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for entry, attributes in headwords(dictionary):
        yield entry
        for stem, follows in stems(entry, attributes):
            known[stem, entry.upos].append((entry.lemma, follows))
    for word in filter(str.islower, words):
        for upos, endings in ("NOUN", NOUN_ENDING), ("VERB", VERB_ENDING):
            found = False
            for cut in range(len(word), 0, -1):
                ending = word[cut:]
                lemmas = [lemma for lemma, follows in known.get((word[:cut], upos), ()) if re.match(follows, ending)]
                rival = upos == "VERB" and OPEN_TO_DOUBT.match(ending)
                if lemmas and (rival or not found) and endings.fullmatch(ending):
                    yield from (Entry(word, lemma, upos) for lemma in lemmas)
                    found = bool(ending)
