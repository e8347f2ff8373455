"""Checking derivations, and marking them against a sheet."""

from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from srl import _native
from srl._errors import Diagnostic
from srl._options import native


@dataclass(frozen=True)
class Block:
    """What `check` found of one derivation."""

    name: str
    line: int
    verdict: str
    """One of "ok", "invalid", "unfinished", "undecided" and "forbidden"."""
    reason: Diagnostic | None
    """Unless it is right: its first bad step, and what is wrong there."""


@dataclass(frozen=True)
class Grade:
    """What one student has earned for one question."""

    question: str
    verdict: str
    """As for a `Block`, or "missing", "unreadable" or "changed"."""
    score: float
    points: float
    """What the question is worth."""
    hidden: bool
    reason: Diagnostic | None
    """Unless it is right: what is wrong, and where. It shows no term of a hidden question."""


def check(
    text: str,
    *,
    syntax: str = "lambda",
    prelude: str = "none",
    definitions: str | None = None,
    warnings: bool = True,
    max_steps: float | None = _native.CHECK_STEPS,
    max_nodes: float | None = _native.CHECK_NODES,
    timeout: float | None = None,
) -> list[Block]:
    r"""Checks derivations, as `srl check` does. The limits hold for each search.

    >>> check(r"eval once : (\x -> x) y =b> y")[0].verdict
    'ok'
    """
    given = {"syntax": syntax, "prelude": prelude, "definitions": definitions, "warnings": warnings}
    limits = {"max_steps": max_steps, "max_nodes": max_nodes, "timeout": timeout}
    return [Block(*it) for it in _native.check(text, native({**given, **limits}))]


class Sheet:
    r"""A lecturer's questions, as for `srl mark`. The options are those of `check`.

    >>> sheet = Sheet("--! points 2\neval once : (λx.x) y")
    >>> [(it.verdict, it.score) for it in sheet.mark("eval once : (λx.x) y =b> y")]
    [('ok', 2.0)]
    """

    def __init__(
        self,
        text: str,
        *,
        syntax: str = "lambda",
        prelude: str = "none",
        definitions: str | None = None,
        warnings: bool = True,
        max_steps: float | None = _native.CHECK_STEPS,
        max_nodes: float | None = _native.CHECK_NODES,
    ) -> None:
        given = {"syntax": syntax, "prelude": prelude, "definitions": definitions}
        others = {"warnings": warnings, "max_steps": max_steps, "max_nodes": max_nodes}
        self._native = _native.Sheet(text, native({**given, **others}))

    def handout(self) -> str:
        """The file that students start from."""
        return self._native.handout()

    def mark(self, submission: str | bytes | PathLike[str]) -> list[Grade]:
        """A grade for each question. It takes a submission's text or bytes, or a `Path` to it."""
        name = "<submission>"
        if isinstance(submission, str):
            submission = submission.encode(errors="replace")
        elif not isinstance(submission, bytes):
            name, submission = fspath(submission), Path(submission).read_bytes()
        return [Grade(*it) for it in self._native.mark(name, submission)]
