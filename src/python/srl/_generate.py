"""Random terms."""

from collections.abc import Iterable
from typing import Any, Literal, overload

from srl import _native
from srl._options import whole

Chances = float | tuple[float, float]


@overload
def generate(
    generator: Literal["fontana"],
    count: float = ...,
    *,
    seed: int = ...,
    depth: int = ...,
    names: int = ...,
    abstraction: Chances = ...,
    application: Chances = ...,
    drop_closed: bool = ...,
) -> list[str]: ...
@overload
def generate(
    generator: Literal["btree"],
    count: float = ...,
    *,
    seed: int = ...,
    nodes: int = ...,
    names: int = ...,
    free: float = ...,
) -> list[str]: ...
@overload
def generate(generator: Literal["all"], *, bits: int) -> list[str]: ...
def generate(generator: str, count: float = 1000, *, seed: int = 0, **parameters: Any) -> list[str]:
    """`count` distinct closed terms in normal form: those that `srl generate` prints.

    "fontana" grows a term from the root. It takes depth=7, names=6, drop_closed=False, and the
    chances abstraction=(0.5, 0.3) and application=(0.3, 0.5) at the root and on the last level.

    "btree" gives a term the shape of a random search tree. It takes nodes=20, names=6, and the
    chance free=0.2 that a variable is free.

    "all" takes only `bits`, and gives every closed term of that length in BLC, unreduced.

    It raises `ValueError` if the parameters do not give that many terms.
    """
    count, seed = whole("count", count), whole("seed", seed)
    if generator == "fontana":
        return _native.fontana(count, seed, fontana(**parameters))
    if generator == "btree":
        return _native.btree(count, seed, btree(**parameters))
    if generator == "all":
        if (count, seed) != (1000, 0):
            raise TypeError('"all" draws nothing, so it takes no count and no seed')
        return all_terms(**parameters)
    raise ValueError(f'the generators are "fontana", "btree" and "all", not {generator!r}')


def fontana(
    depth: int = 7,
    names: int = 6,
    abstraction: Chances = (0.5, 0.3),
    application: Chances = (0.3, 0.5),
    drop_closed: bool = False,
) -> tuple[int, int, tuple[float, float], tuple[float, float], bool]:
    def pair(chances: Chances) -> tuple[float, float]:
        root, last = chances if isinstance(chances, Iterable) else (chances, chances)
        return root, last

    return (
        whole("depth", depth),
        whole("names", names),
        pair(abstraction),
        pair(application),
        bool(drop_closed),
    )


def btree(nodes: int = 20, names: int = 6, free: float = 0.2) -> tuple[int, int, float]:
    return whole("nodes", nodes), whole("names", names), free


def all_terms(bits: int) -> list[str]:
    return _native.all_terms(whole("bits", bits))
