"""What is wrong, and where."""

import inspect
import warnings
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """A message about a place in a text. As a string it shows the place. The wording may change."""

    file: str
    line: int
    """Counting from 1."""
    column: int
    """In characters, counting from 1."""
    message: str
    hints: list[str]
    excerpt: tuple[str, str, str]
    """The text before the fault, the fault itself, and the text after it."""

    def __str__(self) -> str:
        before, fault, _ = self.excerpt
        lines = [f"{self.file}:{self.line}:{self.column}: {self.message}"]
        if any(self.excerpt):
            lines += [
                "  " + "".join(self.excerpt),
                "  " + " " * len(before) + "^" * (len(fault) or 1),
            ]
        return "\n".join(lines + [f"hint: {hint}" for hint in self.hints])


class ParseError(ValueError):
    """A text cannot be read, or a line of a population cannot be a member."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic


class SourceWarning(UserWarning):
    """A text is valid but probably not meant, or a bad line of a population was left out."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic


class NoResultError(RuntimeError):
    """A question has no answer, because a reduction did not finish. `status` says why."""

    def __init__(self, message: str, status: str) -> None:
        super().__init__(message, status)
        self.status = status

    def __str__(self) -> str:
        return str(self.args[0])


def warn(diagnostic: Diagnostic) -> None:
    """Issues a warning at the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(SourceWarning(diagnostic), stacklevel=level)
