"""Reads Morfologik dictionaries, the automata in which LanguageTool keeps its lexicons."""

from collections.abc import Iterator
from typing import NamedTuple

MAGIC = b"\\fsa\xc6"  # The compact format, CFSA2.

# An arc's first byte holds these flags, and in its low bits the index of its label, or 0 if the label follows.
TARGET_IS_NEXT, IS_LAST, IS_FINAL, LABEL_INDEX = 0x80, 0x40, 0x20, 0x1F


class Arc(NamedTuple):
    label: bytes
    target: int  # It is 0 if nothing follows.
    final: bool


class Dictionary:
    """A set of entries of three fields: a key, an edit of the key's ending, and a tag."""

    def __init__(self, data: bytes, separator: bytes) -> None:
        if not data.startswith(MAGIC):
            raise ValueError("this is no Morfologik dictionary in the format CFSA2")
        count = data[7]
        self.labels, self.data, self.separator = data[8 : 8 + count], data[8 + count :], separator
        self.states: dict[int, list[Arc]] = {}
        self.root = self.decode(0)[0].target

    def decode(self, at: int) -> list[Arc]:
        found: list[tuple[int, int | None, bool]] = []
        flags = 0
        while not flags & IS_LAST:
            flags, at = self.data[at], at + 1
            label = self.labels[flags & LABEL_INDEX]
            if not flags & LABEL_INDEX:
                label, at = self.data[at], at + 1
            target = None
            if not flags & TARGET_IS_NEXT:
                target, at = self.varint(at)
            found.append((label, target, bool(flags & IS_FINAL)))
        return [Arc(bytes([label]), at if target is None else target, final) for label, target, final in found]

    def varint(self, at: int) -> tuple[int, int]:
        """Returns the number at a place, and the place after it."""
        value = shift = 0
        while self.data[at] & 0x80:
            value, shift, at = value | (self.data[at] & 0x7F) << shift, shift + 7, at + 1
        return value | self.data[at] << shift, at + 1

    def arcs(self, state: int) -> list[Arc]:
        if state not in self.states:
            self.states[state] = self.decode(state) if state else []
        return self.states[state]

    def walk(self, text: bytes) -> int:
        """Returns the state after a text, or 0."""
        state = self.root
        for i in range(len(text)):
            state = next((arc.target for arc in self.arcs(state) if arc.label == text[i : i + 1]), 0)
        return state

    def endings(self, state: int) -> Iterator[bytes]:
        """Yields the texts that lead from a state to the end of an entry."""
        stack = [(b"", state)]
        while stack:
            text, state = stack.pop()
            for arc in self.arcs(state):
                if arc.final:
                    yield text + arc.label
                stack.append((text + arc.label, arc.target))

    def all_keys(self) -> Iterator[tuple[bytes, int]]:
        """Yields each key with the state after its separator."""
        stack = [(b"", self.root)]
        while stack:
            key, state = stack.pop()
            for arc in self.arcs(state):
                if arc.label == self.separator:
                    yield key, arc.target
                else:
                    stack.append((key + arc.label, arc.target))

    def readings(self, state: int) -> set[tuple[bytes, str]]:
        """Returns the edits and tags that follow a key's separator."""
        fields = (ending.partition(self.separator) for ending in self.endings(state))
        return {(edit, tag.decode()) for edit, _, tag in fields}


def edited(key: bytes, edit: bytes) -> str:
    """Applies an edit, whose first byte is "A" plus the number of bytes to cut."""
    return (key[: max(0, len(key) - (edit[0] - ord("A")) % 256)] + edit[1:]).decode()
