"""A button's refusal in the words of the template that it stands on."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from ...errors import InputError, InputErrors
from ...inputs.book import INPUT_PREFIX, Book, first_cell, kind_of
from ...inputs.design_forms import CODES
from .measures import Measures
from .templates import anchorage_template, member_template


def _relabelled(book: Book, kind: str, error: InputError) -> InputError:
    template = member_template(CODES[kind]) if kind in CODES else anchorage_template()
    label = template.label(error.field) if error.field in template.fields else error.field
    measures = Measures(kind == "aci" and first_cell(book, INPUT_PREFIX + "print_units") == "US")
    return InputError(label, measures.prose(template.with_labels(error.cause)), error.place)


@contextlib.contextmanager
def in_its_own_words(book: Book) -> Iterator[None]:
    """Refused inputs are named by their labels, and their limits are in the workbook's units."""
    try:
        yield
    except InputError as refusal:
        if (kind := kind_of(book)) not in (*CODES, "anchorage"):
            raise
        raise InputErrors(*(_relabelled(book, str(kind), error) for error in refusal.errors)) from None
