"""Runs Typst on one of the package's own documents. The data goes in as JSON, so none of it is read as markup."""

from __future__ import annotations

import io
import json
import unicodedata
from collections.abc import Iterable
from pathlib import Path
from typing import Any

_DOCUMENTS = Path(__file__).with_name("typst")


def _fonts(machine: bool) -> Any:
    import typst

    return typst.Fonts(include_system_fonts=machine)


def _prints(letters: str, fonts: Any) -> bool:
    """Typst draws a box for a letter that no font has, but under PDF/A it refuses to."""
    import typst

    probe = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.letters"
    try:
        spaced = " ".join(letter for letter in letters if not letter.isascii() and _is_drawn(letter))
        typst.compile(probe, font_paths=fonts, sys_inputs={"letters": spaced}, pdf_standards=["a-2b"])
    except typst.TypstError:
        return False
    return True


def _is_drawn(letter: str) -> bool:
    return unicodedata.category(letter)[0] in "LNPS" or unicodedata.category(letter) in ("Co", "Cn")


def _script(letter: str) -> str:
    if not letter.isalpha():
        return "some symbols"
    word = unicodedata.name(letter, "an unnamed script").split()[0].partition("-")[0]
    return {"CJK": "Chinese or Japanese (CJK)", "HANGUL": "Korean (Hangul)", "an": "a rare script"}.get(
        word, word.title()
    )


def missing_fonts(text: str) -> str:
    """A warning that names each script of a text for which this machine has no font; or nothing."""
    scripts: dict[str, str] = {}
    for letter in dict.fromkeys(letter for letter in text if not letter.isascii() and _is_drawn(letter)):
        scripts[_script(letter)] = scripts.get(_script(letter), "") + letter
    fonts = _fonts(machine=True) if scripts else None
    missing = [script for script, letters in scripts.items() if not _prints(letters, fonts)]
    if not missing:
        return ""
    return (
        f"This machine has no font for {', or for '.join(missing)}, so the PDF shows boxes for those characters. "
        "Install one, such as Noto Sans for that script, and print again."
    )


def typeset(document: str, data: Any, form: str = "pdf", tagged: bool = True) -> bytes:
    """The machine's fonts are let in only if the text needs them, since looking through them is slow.

    A part that is to be `joined` need not be `tagged` for screen readers, since joining loses the tags.
    """
    import typst

    text = json.dumps(data, ensure_ascii=False).encode("utf-8", "replace").decode()
    bundled_do = _prints("".join(set(text)), _fonts(machine=False))
    options: dict[str, Any] = {"format": form, "sys_inputs": {"data": text}, "font_paths": _fonts(not bundled_do)}
    output: Any = typst.compile(str(_DOCUMENTS / document), pdf_tags=tagged, **options)
    for _ in range(11):  # Typst keeps its work, some 100 MB a sheet, until ten more documents have passed
        typst.compile(b"", ignore_system_fonts=True)
    return bytes(output)


def joined(documents: Iterable[bytes]) -> bytes:
    """Each is let go once its pages are taken."""
    import pypdf

    writer, output = pypdf.PdfWriter(), io.BytesIO()
    for reader in (pypdf.PdfReader(io.BytesIO(document)) for document in documents):
        for page in reader.pages:
            writer.add_page(page)
        writer.reset_translation(reader)
        reader.close()
    writer.write(output)
    return output.getvalue()
