"""Traces, which a notebook shows as steppers."""

import html
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from srl import _native
from srl._options import Options, call, native
from srl._term import Term

if TYPE_CHECKING:
    from typing_extensions import Unpack

_CELL_BYTES = 1_000_000


@dataclass(frozen=True)
class Step:
    """One state of a reduction."""

    number: int
    """How many steps led to it."""
    rule: str | None
    """The rule of the last of them."""
    term: str


class Trace:
    """The states of a reduction, each computed when a loop asks for it. `trace` makes one."""

    status: str | None = None
    """Why there are no more, once a loop has come to the end."""

    def __init__(self, text: str | Term, **options: "Unpack[Options]") -> None:
        self.text, self._options = text, options
        self._program = _native.Program("<text>", text, native(options), True)

    def __repr__(self) -> str:
        return call(type(self).__name__, self.text, self._options)

    def __reduce__(self) -> tuple[object, ...]:
        return partial(type(self), **self._options), (self.text,)

    def __iter__(self) -> Iterator[Step]:
        steps = self._program.steps()
        while step := steps.next():
            yield Step(*step)
        self.status = steps.status()

    def html(self) -> str:
        """A page that steps through the reduction, and needs nothing beside it."""
        return self._program.page()

    def _repr_html_(self) -> str:
        # A notebook keeps its cells, so this one gets as many steps as fit.
        page, note, steps = "", "", 1
        limit = self._options.get("max_steps") or float("inf")
        while True:
            options = native({**self._options, "max_steps": min(steps, limit)})
            program = _native.Program("<text>", self.text, options, True)
            longer = html.escape(program.page())
            if page and len(longer.encode()) > _CELL_BYTES:
                note = f"<p>Steps after the first {steps // 2} are left out: see html().</p>"
                break
            if longer == page or steps >= limit:
                page = longer
                break
            page, steps = longer, 2 * steps
        picture = b64encode(self._program.svg(0).encode()).decode()
        return (
            '<iframe title="Stepper" sandbox="allow-scripts" style="width:100%; border:0"'
            f' height="560" srcdoc="{page}"></iframe>{note}'
            "<details><summary>The start, for a viewer that shows no stepper</summary>"
            f'<img alt="The graph of the term" src="data:image/svg+xml;base64,{picture}"></details>'
        )


def trace(text: str | Term, **options: "Unpack[Options]") -> Trace:
    """The reduction of one expression, which a notebook shows as a stepper.

    The options are those of `run`, but `max_steps` is 10,000 by default.

    >>> [step.rule for step in trace("(λx.(y)x)z")]
    [None, 'beta4', 'beta2', 'beta1']
    """
    options.setdefault("max_steps", _native.TRACE_STEPS)
    return Trace(text, **options)
