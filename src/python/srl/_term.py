"""Terms as values."""

import operator
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, SupportsIndex

from srl import _native
from srl._options import Options, call, native, whole, words

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Term:
    """An expression, as a value that never changes. A notebook shows it as its graph.

    `Term(text)` reads one, with the options of `run`. `Var`, `Lam`, `App`, `List`, `Int` and
    `Builtin` build one, and take any apart in `match`. Two terms are equal, and hash alike, if they
    differ only in bound names. A definition counts as what it stands for.

    >>> x = Var("x")
    >>> Lam("x", x(x)) == Term("λy.y y", syntax="lambda")
    True
    """

    __slots__ = ("__weakref__", "_held", "_reading")
    _held: _native.Term
    _reading: tuple["str | Term", Options, _native.Program] | None

    def __init__(self, text: "str | Term", **options: "Unpack[Options]") -> None:
        program = _native.Program("<text>", text, native(options), True)
        self._held, self._reading = program.term(), (text, options, program)
        if type(self) is Term:
            self.__class__ = _CLASSES.get(self._held.kind(), Term)

    @property
    def text(self) -> str:
        """The text that it was read from, or else `format()`. `str` gives the same."""
        return str(self._reading[0]) if self._reading else self.format()

    @property
    def size(self) -> int:
        """The number of nodes, up to 2**64 - 1. A list has one for each element, and one more."""
        return self._held.size()

    @property
    def depth(self) -> int:
        """The most nodes on a way down from the top. That of a variable is 1."""
        return self._held.depth()

    @property
    def free(self) -> frozenset[str]:
        """The names of its free variables."""
        return frozenset(self._held.free())

    @property
    def bits(self) -> int | None:
        """Its length in binary lambda calculus, up to 2**64 - 1, if it is closed and pure."""
        return self._held.bits()

    def format(self, notation: str | None = None, **options: "Unpack[Options]") -> str:
        """Its text in SRL, or in a notation such as "lambda", "debruijn" or "blc".

        The options `ascii`, `canonical` and `max_size` apply. A free name that the notation lacks
        is put in quotes. It raises `ValueError` if the term is too large, or not of that notation.
        """
        return self._held.format([*words({"print": notation, **options}).items()])

    def svg(self, step: int = 0) -> str:
        """The graph after that many steps, or after all if there are fewer."""
        if self._reading:
            return self._reading[2].svg(whole("step", step))
        return Term(self).svg(step)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __call__(self, *operands: "Term") -> "Term":
        """Its application to each in turn. Nothing is reduced."""
        term = self
        for operand in operands:
            term = App(term, operand)
        return term

    def __eq__(self, other: object) -> bool:
        return self._held.equals(other._held) if isinstance(other, Term) else NotImplemented

    def __hash__(self) -> int:
        return self._held.digest()

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        if self._reading:
            return call(self._reader().__name__, *self._reading[:2])
        text = self.format() if self.size <= 10_000 else f"of {self.size:,} nodes"
        return f"<{type(self).__name__} {text}>"

    def __reduce__(self) -> tuple[object, ...]:
        if self._reading:
            return partial(self._reader(), **self._reading[1]), self._reading[:1]
        return Term._restore, self._held.pickled()

    def _reader(self) -> type["Term"]:
        return Term if type(self) in _CLASSES.values() else type(self)

    @classmethod
    def _restore(cls, letters: str, words: list[str]) -> "Term":
        """Pickles name this method."""
        return wrap(_native.Term.restore((letters, words)))


class Var(Term):
    """A variable. It belongs to the nearest `Lam` of its name, or is free."""

    __slots__ = ()
    __match_args__ = ("name",)

    def __init__(self, name: str) -> None:
        self._held, self._reading = _native.Term.variable(name), None

    @property
    def name(self) -> str:
        return self._held.word()


class Lam(Term):
    """An abstraction. It binds each variable of its name that is free in its body."""

    __slots__ = ()
    __match_args__ = ("name", "body")

    def __init__(self, name: str, body: Term) -> None:
        self._held, self._reading = _native.Term.abstraction(name, _held("a body", body)), None

    @property
    def name(self) -> str:
        return self._held.word()

    @property
    def body(self) -> Term:
        return wrap(self._held.parts()[0])


class App(Term):
    """An application. `f(a, b)` is short for `App(App(f, a), b)`."""

    __slots__ = ()
    __match_args__ = ("operator", "operand")

    def __init__(self, operator: Term, operand: Term) -> None:
        parts = _held("an operator", operator), _held("an operand", operand)
        self._held, self._reading = _native.Term.application(*parts), None

    @property
    def operator(self) -> Term:
        return wrap(self._held.parts()[0])

    @property
    def operand(self) -> Term:
        return wrap(self._held.parts()[1])


class List(Term):
    """One of SRL's lists."""

    __slots__ = ()
    __match_args__ = ("elements",)

    def __init__(self, elements: Iterable[Term] = ()) -> None:
        parts = [_held("an element", element) for element in elements]
        self._held, self._reading = _native.Term.sequence(parts), None

    @property
    def elements(self) -> tuple[Term, ...]:
        return tuple(map(wrap, self._held.parts()))


class Int(Term):
    """One of SRL's integers."""

    __slots__ = ()
    __match_args__ = ("value",)

    def __init__(self, value: SupportsIndex) -> None:
        self._held, self._reading = _native.Term.integer(f"{operator.index(value):x}"), None

    @property
    def value(self) -> int:
        return int(self._held.word(), 16)


class Builtin(Term):
    """One of SRL's built-in functions, such as "+", "?" or "nil"."""

    __slots__ = ()
    __match_args__ = ("name",)

    def __init__(self, name: str) -> None:
        self._held, self._reading = _native.Term.builtin(name), None

    @property
    def name(self) -> str:
        return self._held.word()


# By `kind`. A run-time error in the translation of a program is a plain `Term`.
_CLASSES: dict[str, type[Term]] = {
    "v": Var,
    "l": Lam,
    "a": App,
    "c": List,
    "e": List,
    "i": Int,
    "b": Builtin,
}


def wrap(held: _native.Term) -> Term:
    """It holds no other Python term, so that no depth makes Python recurse."""
    term = object.__new__(_CLASSES.get(held.kind(), Term))
    term._held, term._reading = held, None
    return term


def _held(what: str, term: Term) -> _native.Term:
    if not isinstance(term, Term):
        raise TypeError(f"{what} must be a Term, not {type(term).__name__}: Term(text) reads one")
    return term._held
