"""A population that changes as its members collide."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypedDict, cast

from srl import _native
from srl._options import native, whole
from srl._term import Term

_Item = str | Term | os.PathLike[str]
Terms = _Item | Mapping[str, int] | Mapping[Term, int] | Iterable[_Item]


class Row(TypedDict):
    """The state of a soup, and what has happened since the row before."""

    seed: int
    collisions: int
    members: int
    species: int
    """The number of distinct terms."""
    entropy: float
    """Of the species' shares, in base 10."""
    new: int
    """The species that the row before did not have."""
    mean_size: float
    """In nodes."""
    reactive: int
    """The collisions since the row before whose product joined the soup."""
    limited: int
    """Those that gave no normal form within the limits."""
    filtered: int
    """Those whose product was rejected, by a filter or as a copy."""


class Soup:
    """A population of terms that react. With one seed it takes the same course as `srl soup`.

    In a collision, one random member A is applied to another B, and the normal form of that takes
    the place of a random member. A soup can be pickled or copied, and goes on as it would have.

    Args:
        terms: The members: a `Term`, a text with a term a line, a `Path` to such a file, a list of
            these, or a dict from terms to counts. A line may end in a snapshot's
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
        syntax: That of the terms and laws. By default it is "srl", or goes by a file's extension.
        skip_bad_lines: Whether a bad line is left out with a warning, or raises `ParseError`.
    """

    def __init__(
        self,
        terms: Terms,
        *,
        seed: int = 0,
        capacity: float | None = None,
        law: str | Term | Iterable[str | Term] = (),
        weights: Iterable[float] = (),
        copies: float = 1.0,
        no_identity: bool = False,
        closed: bool = False,
        keep: str | Iterable[str] = (),
        reject: str | Iterable[str] = (),
        max_steps: float | None = 10_000,
        max_size: float | None = 1000,
        syntax: str | None = None,
        prelude: str = "standard",
        skip_bad_lines: bool = False,
    ) -> None:
        choices = {
            "capacity": None if capacity is None else whole("capacity", capacity),
            "laws": _several(law),
            "weights": [*weights],
            "copies": copies,
            "no_identity": no_identity,
            "closed": closed,
            "keep": _several(keep),
            "reject": _several(reject),
            "max_steps": whole("max_steps", max_steps or 0),
            "max_size": whole("max_size", max_size or 0),
        }
        members = _read(terms, syntax, prelude, skip_bad_lines)
        self._reactor = _native.Reactor(members, whole("seed", seed), choices)

    def collide(self, collisions: float = 1) -> Row:
        """Runs that many collisions, and returns the row. With 0 it only observes.

        After Ctrl-C the soup is between two collisions, and can go on.
        """
        return cast(Row, self._reactor.collide(whole("collisions", collisions)))

    def counts(self) -> dict[str, int]:
        """Each species, in SRL with canonical names, and its count. The commonest come first."""
        return dict(self._reactor.counts())

    def add(
        self,
        terms: Terms,
        *,
        syntax: str | None = None,
        prelude: str = "standard",
        skip_bad_lines: bool = False,
    ) -> None:
        """Adds members. A soup that is then over its capacity is thinned when it next collides."""
        self._reactor.add(_read(terms, syntax, prelude, skip_bad_lines))

    def remove(self, count: float) -> None:
        """Removes that many members at random, or all if there are fewer."""
        self._reactor.remove(whole("count", count))

    def snapshot(self) -> str:
        """The text of a population file, as `srl soup --snapshots` writes it."""
        return self._reactor.snapshot()

    def plot(self) -> str:
        """The rows since it was made or unpickled, as the SVG of `srl soup --plot`."""
        return self._reactor.plot()

    @property
    def collisions(self) -> int:
        """The number of collisions so far."""
        return self._reactor.collisions()

    @property
    def capacity(self) -> int:
        """The number of members from which a product replaces one. It can be set."""
        return self._reactor.capacity()

    @capacity.setter
    def capacity(self, capacity: int) -> None:
        self._reactor.set_capacity(whole("capacity", capacity))

    def __len__(self) -> int:
        return self._reactor.members()

    def __repr__(self) -> str:
        return f"<srl.Soup of {len(self)} members after {self.collisions} collisions>"

    def _repr_svg_(self) -> str | None:
        return self.plot() if self.collisions else None

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_reactor": self._reactor.checkpoint()}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state, _reactor=_native.Reactor.restore(str(state["_reactor"])))


def _several(items: str | Term | Iterable[str | Term]) -> list[str | Term]:
    return [items] if isinstance(items, str | Term) else [*items]


def _read(terms: Terms, syntax: str | None, prelude: str, skip_bad_lines: bool) -> _native.Members:
    members = _native.Members(native({"syntax": syntax, "prelude": prelude}), skip_bad_lines)
    if (
        isinstance(terms, str)
        and terms.endswith((".srl", ".txt", ".lam"))
        and os.path.isfile(terms)
    ):
        raise TypeError(f"a string is read as terms: for the file, pass pathlib.Path({terms!r})")
    items: Iterable[_Item] = [terms] if isinstance(terms, str | Term | os.PathLike) else terms
    counts = cast(Mapping[_Item, int], terms) if isinstance(terms, Mapping) else None
    for line, item in enumerate(items, 1):
        if isinstance(item, os.PathLike):
            members.add_file(os.fspath(item), Path(item).read_bytes())
            continue
        count = 1 if counts is None else whole("a count", counts[item])
        if isinstance(item, Term):
            members.add_term(item._held, line, count)
        else:
            members.add_text(item, line, count)
    return members
