"""A population that changes as its members collide."""

from collections.abc import Callable, Iterable
from numbers import Real
from types import EllipsisType
from typing import Any, Generic, Literal, TypeVar, cast, overload

from srl import _native
from srl._members import Terms, read
from srl._options import native, whole
from srl._rows import Collision, LoggedRow, Reaction, Row, log_of, reactions
from srl._term import Term, wrap

React = Callable[[Term, Term], Iterable[Term]]
_Laws = str | Term | Iterable[str | Term]
_Value = TypeVar("_Value")


class _Parameter(Generic[_Value]):
    """A keyword of `Soup` that is also an attribute. A change holds from the next collision on."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, soup: "Soup", owner: type) -> _Value:
        if soup is None:
            return self
        value = soup._reactor.choices()[self.name]
        if self.name == "law":
            value = [wrap(it) for it in value]
        # A change to a list would go unnoticed.
        value = tuple(value) if isinstance(value, list) else value
        return cast(_Value, (value or None) if self.name.startswith("max_") else value)

    def __set__(self, soup: "Soup", value: object) -> None:
        soup._choose({self.name: value}, soup.react, soup.remember)


class Soup:
    """A population of terms that react. With one seed it takes the same course as `srl soup`.

    In a collision, one random member A is applied to another B, and the normal form of that takes
    the place of a random member. A soup can be pickled or copied, and goes on as it would have.

    Args:
        terms: The members: a `Term`, a text with a term a line, a `Path` to such a file, a list of
            these, or a dict or Series of their counts. A line may end in a snapshot's
            `{id count system}`.
        capacity: The number of members from which a product replaces one. By default it is the
            number at the start. A soup over it is thinned at random.
        law: A term, or several. The product is then that of ((law)A)B.
        weights: The chances of the laws, in proportion. By default they are equal.
        copies: The chance of keeping a product that equals A or B. 0 is Fontana's level 1.
        no_identity: Whether to reject the product λx.x.
        closed: Whether to reject a product with a free variable.
        keep: Regular expressions, one of which a product must match, as a snapshot writes it.
        reject: Regular expressions that it must not match.
        max_steps: The most steps in a collision. 0 or None lifts the limit.
        max_size: The most nodes in a product. 0 or None lifts the limit.
        rules: "fontana", or "modern" for Modern-AlChemy's collision. That makes the defaults
            copies=0, no_identity=True, closed=True, max_steps=500 and max_size=500. Otherwise they
            are 1, False, False, 10,000 and 1,000.
        react: A collision of your own: `react(a, b)` gives a list of products. Each is reduced and
            filtered, and replaces a member. If it raises, the soup is as before that collision.
        remember: Whether `react` is called only once for a pair of species, while both live. A
            function that draws random numbers needs False.
        syntax: That of the terms and laws. By default it is "srl", or goes by a file's extension.
        law_syntax: That of the laws, if it is another.
        skip_bad_lines: Whether a bad line is left out with a warning, or raises `ParseError`.

    Those from `capacity` to `remember` are also attributes, which can be set. Setting `rules`
    leaves the filters and limits as they are.
    """

    law = _Parameter[tuple[Term, ...]]()
    weights = _Parameter[tuple[float, ...]]()
    copies = _Parameter[float]()
    no_identity = _Parameter[bool]()
    closed = _Parameter[bool]()
    keep = _Parameter[tuple[str, ...]]()
    reject = _Parameter[tuple[str, ...]]()
    max_steps = _Parameter[int | None]()
    max_size = _Parameter[int | None]()
    rules = _Parameter[str]()

    # An older pickle has none of these.
    _syntax: str | None = None
    _law_syntax: str | None = None
    _prelude = "standard"
    _definitions: tuple[tuple[str, str], ...] = ()
    _react: React | None = None
    _remember = True

    def __init__(
        self,
        terms: Terms,
        *,
        seed: int = 0,
        capacity: float | None = None,
        law: _Laws = (),
        weights: Iterable[float] = (),
        copies: float | EllipsisType = ...,
        no_identity: bool | EllipsisType = ...,
        closed: bool | EllipsisType = ...,
        keep: str | Iterable[str] = (),
        reject: str | Iterable[str] = (),
        max_steps: float | EllipsisType | None = ...,
        max_size: float | EllipsisType | None = ...,
        rules: str = "fontana",
        react: React | None = None,
        remember: bool = True,
        syntax: str | None = None,
        law_syntax: str | None = None,
        prelude: str = "standard",
        skip_bad_lines: bool = False,
    ) -> None:
        self._syntax, self._law_syntax, self._prelude = syntax, law_syntax, prelude
        self._react, self._remember = react, remember
        members = read(terms, syntax, prelude, skip_bad_lines, ())
        self._definitions = tuple(members.definitions)
        given: dict[str, Any] = {"law": law, "weights": weights, "keep": keep, "reject": reject}
        given |= {"copies": copies, "no_identity": no_identity, "closed": closed}
        given |= {"max_steps": max_steps, "max_size": max_size, "rules": rules}
        checked = self._checked(given, members)
        choices = _native.Reactor.usual(checked["rules"]) | checked
        choices["capacity"] = None if capacity is None else whole("capacity", capacity)
        reacting = _reacting(react, remember)
        self._reactor = _native.Reactor(members, whole("seed", seed), choices, reacting)

    @overload
    def collide(
        self, collisions: float = ..., *, every: float | None = ..., log: Literal[False] = ...
    ) -> Row: ...
    @overload
    def collide(
        self, collisions: float = ..., *, every: float | None = ..., log: Literal[True]
    ) -> LoggedRow: ...
    def collide(
        self, collisions: float = 1, *, every: float | None = None, log: bool = False
    ) -> Row:
        """Runs that many collisions, and returns the row. With 0 it only observes.

        The plot gets a row after `every` so many, and `new` counts from the last of those. With
        `log`, the row has a record of each collision.
        After Ctrl-C the soup is between two collisions, and can go on.
        """
        left = whole("collisions", collisions)
        stride = left if every is None else whole("every", every)
        if every is not None and stride == 0:
            raise ValueError("every must be at least 1")
        totals = dict.fromkeys(("reactive", "limited", "filtered"), 0.0)
        records: list[Collision] = []
        while True:
            row, network = self._reactor.collide(min(left, stride), bool(log))
            totals = {fate: int(total + row[fate]) for fate, total in totals.items()}
            records += log_of(network)
            left -= min(left, stride)
            if left == 0:
                return cast(Row, {**row, **totals, **({"log": records} if log else {})})

    def counts(self) -> dict[str, int]:
        """Each species, in SRL with canonical names, and its count. The commonest come first.

        A result of `run` has other names, so it is no key here: `count` looks a term up.
        """
        return dict(self._reactor.counts())

    def count(self, term: str | Term) -> int:
        """How many members are the normal form of `term`, up to bound names."""
        held = term._held if isinstance(term, Term) else self._read(()).term(term)
        return self._reactor.count(held)

    def reactions(self, top: float | None = None) -> list[Reaction]:
        """What each ordered pair of its species, or of the `top` commonest, gives by each law."""
        return reactions(self._reactor.reactions(None if top is None else whole("top", top)))

    def closure(self) -> float:
        """The share of the reactive pairs whose product is in the soup, or 1 if there are none."""
        return self._reactor.closure()

    def self_maintaining(self) -> set[Term]:
        """The largest set of its species in which each is a product of two in the set."""
        return {wrap(it) for it in self._reactor.self_maintaining()}

    def add(
        self,
        terms: Terms,
        *,
        syntax: str | None = None,
        prelude: str | None = None,
        skip_bad_lines: bool = False,
    ) -> None:
        """Adds members, read as the soup's first were unless the options say otherwise.

        A soup that is then over its capacity is thinned when it next collides.
        """
        syntax, prelude = syntax or self._syntax, prelude or self._prelude
        members = read(terms, syntax, prelude, skip_bad_lines, self._definitions)
        self._reactor.add(members)
        self._definitions = tuple(members.definitions)

    def remove(self, count: float | Terms) -> None:
        """Removes that many members at random, or all if there are fewer.

        Given terms, as for `add`, it removes just those, and raises `ValueError` if it lacks one.
        """
        if isinstance(count, Real):
            self._reactor.remove(whole("count", cast(float, count)))
        else:
            members = self._read(cast(Terms, count))
            self._reactor.remove_members(members)

    def snapshot(self) -> str:
        """The text of a population file, as `srl soup --snapshots` writes it."""
        return self._reactor.snapshot()

    def plot(self) -> str:
        """The rows so far, as the SVG of `srl soup --plot`."""
        return self._reactor.plot()

    @property
    def collisions(self) -> int:
        """The number of collisions so far."""
        return self._reactor.collisions()

    @property
    def capacity(self) -> int:
        """The number of members from which a product replaces one. It can be set."""
        return cast(int, self._reactor.choices()["capacity"])

    @capacity.setter
    def capacity(self, capacity: int) -> None:
        self._reactor.set_capacity(whole("capacity", capacity))

    @property
    def react(self) -> React | None:
        """The collision of your own, if there is one. It can be set."""
        return self._react

    @react.setter
    def react(self, react: React | None) -> None:
        self._choose({}, react, self._remember)

    @property
    def remember(self) -> bool:
        """Whether `react` is called only once for a pair of species. It can be set."""
        return self._remember

    @remember.setter
    def remember(self, remember: bool) -> None:
        self._choose({}, self._react, remember)

    def _read(self, terms: Terms) -> _native.Members:
        return read(terms, self._syntax, self._prelude, False, self._definitions)

    def _choose(self, given: dict[str, Any], react: React | None, remember: bool) -> None:
        choices = self._reactor.choices()
        if "law" in given:
            choices["weights"] = []
        members = self._read(())
        self._reactor.choose(choices | self._checked(given, members), _reacting(react, remember))
        self._react, self._remember = react, remember

    def _checked(self, given: dict[str, Any], members: _native.Members) -> dict[str, Any]:
        """The parameters as the reactor takes them."""
        options, checked = native({"syntax": self._law_syntax}), dict[str, Any]()
        for name, value in given.items():
            several: Any = [value] if isinstance(value, str | Term) else value
            try:
                if value is ...:
                    continue
                if name == "law":
                    checked[name] = [members.law(it, options) for it in several]
                elif name in ("keep", "reject"):
                    checked[name] = [it + "" for it in several]
                elif name == "weights":
                    checked[name] = [it * 1.0 for it in value]
                elif name.startswith("max_"):
                    checked[name] = whole(name, value or 0)
                elif name == "rules":
                    checked[name] = value + ""
                elif name == "copies":
                    checked[name] = float(value * 1.0)
                elif value in (True, False):
                    checked[name] = bool(value)
                else:
                    raise TypeError
            except TypeError:
                raise TypeError(f"{name} must be {_TAKES[name]}, not {value!r}") from None
        return checked

    def __setattr__(self, name: str, value: object) -> None:
        if type(self) is Soup and not name.startswith("_") and not hasattr(Soup, name):
            raise AttributeError(f"a Soup has no parameter {name!r}: see help(srl.Soup)")
        super().__setattr__(name, value)

    def __len__(self) -> int:
        return self._reactor.members()

    def __repr__(self) -> str:
        return f"<srl.Soup of {len(self)} members after {self.collisions} collisions>"

    def _repr_svg_(self) -> str | None:
        return self.plot() if self.collisions else None

    def __getstate__(self) -> dict[str, object]:
        checkpoint, history = self._reactor.checkpoint()
        return {**vars(self), "_reactor": checkpoint, "_history": history}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        history = vars(self).pop("_history", "")
        self._reactor = _native.Reactor.restore(str(state["_reactor"]), history)
        if self._react is not None:
            self.react = self._react


_TAKES = {
    "law": "a term, its text, or a list of these",
    "weights": "a list of numbers",
    "copies": "a chance from 0 to 1",
    "rules": '"fontana" or "modern"',
    **dict.fromkeys(("keep", "reject"), "a regular expression, or a list of them"),
    **dict.fromkeys(("no_identity", "closed"), "True or False"),
    **dict.fromkeys(("max_steps", "max_size"), "a whole number or None"),
}


def _reacting(react: React | None, remember: bool) -> "_native._Reacting":
    if react is None:
        return None
    if not callable(react):
        raise TypeError(f"react must be a function of two terms, not {react!r}")

    def call(a: _native.Term, b: _native.Term) -> list[_native.Term]:
        given = react(wrap(a), wrap(b))
        products = [*given] if isinstance(given, Iterable) else None
        if products is None or not all(isinstance(it, Term) for it in products):
            raise TypeError(f"react must give a list of Terms, not {given!r}")
        return [it._held for it in products]

    return call, bool(remember)
