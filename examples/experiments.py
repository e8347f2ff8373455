"""Three experiments of Mathis, Patel, Weimer and Forrest: see docs/experiments.md.

python examples/experiments.py decay [FILE]
python examples/experiments.py identity
python examples/experiments.py join
"""

import argparse
import os
import random
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path
from statistics import median
from typing import TypeVar

import srl

Counts = dict[str, int]
Job = TypeVar("Job")
Result = TypeVar("Result")


def each(work: Callable[[Job], Result], jobs: Iterable[Job]) -> list[Result]:
    """Threads are enough to use every core, since a soup releases the GIL."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(work, jobs))


def soup(terms: list[str] | Counts, seed: int, copies: int, capacity: int) -> srl.Soup:
    """With the limits that come closest to their 500 cycles and 800 nodes."""
    return srl.Soup(terms, seed=seed, copies=copies, capacity=capacity, max_steps=125, max_size=250)


def end_states(args: argparse.Namespace, copies: int) -> list[Counts]:
    """From Fontana's generator as his program runs it. Those of one species are dropped."""

    def run(seed: int) -> Counts:
        terms = srl.generate(
            "fontana",
            args.members,
            seed=seed,
            depth=4 + seed % 5,
            abstraction=(0.3, 0.1),
            application=(0.5, 0.7),
            drop_closed=True,
        )
        state = soup(terms, seed, copies, args.members)
        state.collide(args.collisions)
        return state.counts()

    states = each(run, range(args.runs))
    print("species in the end states:", *sorted(map(len, states)), flush=True)
    return [state for state in states if len(state) > 1]


def decay(args: argparse.Namespace) -> None:
    """How fast do random trees lose their diversity, if copying is barred?"""
    lines = [it for it in args.file.read_text().splitlines() if it != "(null)"] if args.file else []
    stride = args.collisions // 100

    def run(seed: int) -> list[int]:
        if lines:
            terms = random.Random(seed).sample(lines, args.members)
        else:
            terms = srl.generate("btree", args.members, seed=seed)
        state = soup(terms, seed, 0, args.members)
        return [state.collide(collisions)["species"] for collisions in [0] + 4 * [stride]]

    print("collisions\tfewest\tmedian\tmost")
    for row, species in enumerate(zip(*each(run, range(args.runs)), strict=True)):
        print(row * stride, min(species), median(species), max(species), sep="\t")


def identity(args: argparse.Namespace) -> None:
    """Does a level-0 soup survive when most of its members are made λx.x?"""
    states = end_states(args, copies=1)

    def survives(job: tuple[int, Counts, int]) -> bool:
        seed, state, percent = job
        infected, replaced = soup(state, seed, 1, args.members), args.members * percent // 100
        infected.remove(replaced)
        infected.add({"λx.x": replaced})
        # A soup of nothing but λx.x stays so.
        while infected.collisions < args.collisions and len(infected.counts()) > 1:
            infected.collide(args.collisions // 10)
        return len(infected.counts()) > 1

    print("replaced\truns\tsurviving")
    for percent in 50, 90, 99:
        alive = each(survives, [(seed, state, percent) for seed, state in enumerate(2 * states)])
        print(f"{percent}%\t{len(alive)}\t{sum(alive)}", flush=True)


def join(args: argparse.Namespace) -> None:
    """What becomes of two level-1 soups that are poured together?"""

    def fate(job: tuple[int, tuple[Counts, Counts]]) -> str:
        seed, pair = job
        joined = soup(Counter(pair[0]) + Counter(pair[1]), seed, 0, 3 * args.members)
        joined.collide(args.collisions * 3 // 10)
        species = joined.counts().keys()
        first, second = (len(species & it.keys()) / len(species | it.keys()) for it in pair)
        # These are the authors' tests, on Jaccard's similarity to each input.
        return "coexist" if first * second > 0.01 else "dominate" if second == 0 else "destroyed"

    fates = each(fate, enumerate(combinations(end_states(args, copies=0), 2)))
    for name in "coexist", "dominate", "destroyed":
        print(f"{name}\t{fates.count(name)} of {len(fates)}")


def main() -> None:
    experiments = {it.__name__: it for it in (decay, identity, join)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("experiment", choices=experiments)
    parser.add_argument(
        "file", nargs="?", type=Path, help="for decay: terms to draw the soups from"
    )
    parser.add_argument("--runs", type=int, default=15, help="the number of soups to start with")
    parser.add_argument("--members", type=int, default=1000)
    parser.add_argument("--collisions", type=int, default=10**6, help="scales every run")
    args = parser.parse_args()
    experiments[args.experiment](args)


if __name__ == "__main__":
    main()
