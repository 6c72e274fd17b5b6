"""The errors that a user may meet. Each message is a plain sentence that can be shown as it is."""

from __future__ import annotations


class NsmError(Exception):
    """Something that the user can understand and mend, as opposed to a fault in the program."""


class InputError(NsmError, ValueError):
    """A bad input. The message is "field: cause", with the cell's address where it is known."""

    def __init__(self, field: str, cause: str, place: str = "") -> None:
        super().__init__(field, cause, place)
        self.field, self.cause, self.place = field, cause, place
        self.errors: tuple[InputError, ...] = (self,)

    def __str__(self) -> str:
        return f"{self.field} ({self.place}): {self.cause}" if self.place else f"{self.field}: {self.cause}"


class MissingInput(InputError):
    """An input that is needed, and is blank."""


class InputErrors(InputError):
    """Several bad inputs at once. Those with one cause are named together; `field` and `cause` are the first's."""

    def __init__(self, *errors: InputError) -> None:
        super().__init__(errors[0].field, errors[0].cause, errors[0].place)
        self.args = self.errors = errors

    def __str__(self) -> str:
        causes: dict[str, list[str]] = {}
        for error in self.errors:
            causes.setdefault(error.cause, []).append(str(error).removesuffix(f": {error.cause}"))
        return ". ".join(
            f"{first}: {cause}" + (f". The same goes for {', '.join(others)}" if others else "")
            for cause, (first, *others) in causes.items()
        )


class SolverError(NsmError, ArithmeticError):
    """A solver found no state in equilibrium. No number is returned in its place."""


class FileError(NsmError):
    """A file that cannot be read or written. The message names the file and the cause."""


def reason_for(error: Exception) -> str:
    """Why one row of a table did not run, whether by the user's mistake or the program's."""
    return str(error) if isinstance(error, NsmError) else f"an internal fault ({type(error).__name__}: {error})"
