"""Picks a few rows out of a sheet that is too long to hold, without parsing the others."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Iterator, Sequence
from typing import IO, Any
from xml.sax.saxutils import escape

TITLE = "table:"
"""A cell that starts so is sought too."""
_BLOCK = 1 << 20
_ROW_START = re.compile(rb"<(?:\w+:)?row[\s>/]")


class _Joined(io.RawIOBase):
    """Pieces of bytes, as a file."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self.pieces, self.rest = filter(None, pieces), memoryview(b"")

    def readinto(self, buffer: Any) -> int:
        self.rest = self.rest or memoryview(next(self.pieces, b""))
        count = min(len(buffer), len(self.rest))
        buffer[:count], self.rest = self.rest[:count], self.rest[count:]
        return count


class _Sieve:
    """Finds where a word stands in a sheet's XML: as a shared string, as a string of its own, or as a number."""

    def __init__(self, words: Collection[str], shared: Sequence[str]) -> None:
        texts = (text.strip().casefold() for text in shared)
        indices = "|".join(str(at) for at, text in enumerate(texts) if text in words or text.startswith(TITLE))
        numbers = "|".join(word for word in words if word.isdecimal())
        spelled = "|".join(re.escape(escape(each)) for word in words for each in {word, word.upper(), word.title()})
        self.always = [
            re.compile(pattern.encode())
            for sought, pattern in (
                (indices, rf"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(?:{indices})<"""),
                (numbers, rf"v>(?:{numbers})(?:\.0+)?<"),
            )
            if sought
        ]
        self.spelled = re.compile(rf">\s*(?i:(?:{spelled})\s*<|{TITLE})".encode())

    def hits(self, block: bytes) -> list[int]:
        spelled = any(kind in block for kind in (b"inlineStr", b'"str"', b"'str'"))
        patterns = [*self.always, self.spelled] if spelled else self.always
        return sorted(hit.start() for pattern in patterns for hit in pattern.finditer(block))


def _kept(sheet: IO[bytes], sieve: _Sieve) -> Iterator[bytes]:
    block = sheet.read(_BLOCK)
    if not (first := _ROW_START.search(block)):
        yield block
        yield from iter(lambda: sheet.read(_BLOCK), b"")
        return
    yield block[: first.start()]
    closing = first[0][:-1].replace(b"<", b"</") + b">"
    rest, owed = block[first.start() :], 0
    while True:
        whole, found, rest = rest.rpartition(closing)
        whole, done = whole + found, 0
        for hit in [*sieve.hits(whole), len(whole)]:
            while owed and done < len(whole) and done <= hit:
                end = whole.index(closing, done) + len(closing)
                yield whole[done:end]
                done, owed = end, owed - 1
            if done <= hit < len(whole):
                before = whole.rfind(closing, done, hit)
                done, owed = (done if before < 0 else before + len(closing)), 2
            elif hit < len(whole):
                owed = 1
        if len(rest) > 16 * _BLOCK:
            raise ValueError("a row has no end")
        if not (more := sheet.read(_BLOCK)):
            yield rest
            return
        rest += more


def sifted(sheet: IO[bytes], words: Collection[str], shared: Sequence[str]) -> io.RawIOBase:
    """A worksheet's XML with at least the rows that hold one of the casefolded `words`, and the row after each."""
    return _Joined(_kept(sheet, _Sieve(words, shared)))
