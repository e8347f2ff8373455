"""What is observed of a soup."""

from typing import TypedDict

from srl import _native
from srl._term import Term, wrap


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


class Reaction(TypedDict):
    """What came of applying `a` to `b`. A collision with several products has one for each."""

    a: Term
    b: Term
    law: int | None
    """Its place among the soup's laws, if there are any."""
    product: Term | None
    fate: str
    """One of "reactive", "limited" and "filtered"."""
    steps: int


class Collision(Reaction):
    """A reaction that has happened."""

    collision: int
    """Counting from 1."""
    stopped: str | None
    """Why a limited one did, such as "step-limit"."""
    replaced: Term | None
    """The member that made room for the product."""


class LoggedRow(Row):
    """A row, with what each collision did."""

    log: list[Collision]


def reactions(network: "_native._Network") -> list[Reaction]:
    terms = [wrap(it) for it in network[0]]
    return [
        {
            "a": terms[a],
            "b": terms[b],
            "law": law,
            "product": None if product is None else terms[product],
            "fate": fate,
            "steps": steps,
        }
        for a, b, law, product, fate, steps, _, _, _ in network[1]
    ]


def log_of(network: "_native._Network") -> list[Collision]:
    return [
        {
            **reaction,
            "collision": number or 0,
            "stopped": stopped,
            "replaced": None if replaced is None else wrap(network[0][replaced]),
        }
        for reaction, (*_, stopped, number, replaced) in zip(
            reactions(network), network[1], strict=True
        )
    ]
