"""Reducing, comparing and checking."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from srl import _native
from srl._errors import NoResultError
from srl._options import Options, native, whole
from srl._term import Term, wrap

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Outcome:
    """What came of one expression."""

    # The term is no field, so that `asdict` and `vars` give data that JSON can hold.
    __slots__ = ("__dict__", "__weakref__", "_held")

    status: str
    """As in the command's rows: "normal", "undefined", "step-limit", "loop" and so on."""
    result: str | None
    """None if there is none, as after a limit."""
    steps: int
    rules: dict[str, int]
    """How often each rule was used, if it was."""
    message: str | None
    """What went wrong, unless the status is "normal". The wording may change."""

    @property
    def term(self) -> Term | None:
        """The result as a term. A value of Scheme or FL has none, unless `print` asks for one."""
        held = getattr(self, "_held", None)
        return held and wrap(held)

    def __hash__(self) -> int:
        return hash((self.status, self.result, self.steps))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "term": self.term}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        term = vars(self).pop("term", None)
        object.__setattr__(self, "_held", term and term._held)


def _outcome(fields: "_native._Outcome") -> Outcome:
    outcome = Outcome(*fields[:-1])
    object.__setattr__(outcome, "_held", fields[-1])
    return outcome


def run(text: str | Term, **options: "Unpack[Options]") -> Outcome:
    """Reduces one expression, which definitions may come before.

    A limit or an undefined result is an ordinary outcome. Bad text raises `ParseError`.

    >>> run("(λx.x x) y", syntax="lambda").result
    'y y'
    """
    return _outcome(_native.Program("<text>", text, native(options), True).run()[0])


def run_all(text: str | Term, **options: "Unpack[Options]") -> list[Outcome]:
    """Like `run`, for a program with any number of expressions."""
    return [_outcome(it) for it in _native.Program("<text>", text, native(options), False).run()]


def run_many(
    texts: Iterable[str | Term], *, jobs: int = 0, **options: "Unpack[Options]"
) -> list[Outcome]:
    """Like `run` for each text, on `jobs` threads or else on all cores.

    As in `srl batch`, `max_steps` is 1e6 by default, and a bad text loses no other: its outcome has
    the status "syntax-error".
    """
    if isinstance(texts, str | Term):
        raise TypeError(
            "texts must be many strings or terms, not one: `run_all` takes a whole program"
        )
    chosen = native({"max_steps": _native.BATCH_STEPS, **options})
    return [_outcome(it) for it in _native.run_many([*texts], chosen, whole("jobs", jobs, 1024))]


def equal(a: str | Term, b: str | Term, **options: "Unpack[Options]") -> bool:
    """Whether two expressions have the same normal form, up to bound names.

    It raises `NoResultError` if one has none within the limits.
    """
    chosen = native(options)
    first, second = _native.Program("<a>", a, chosen, True), _native.Program("<b>", b, chosen, True)
    verdict, status, message = first.compare(second)
    if verdict is None:
        raise NoResultError(message, status)
    return verdict
