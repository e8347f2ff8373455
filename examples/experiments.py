"""Published experiments with soups of λ-terms: see docs/experiments.md.

python examples/experiments.py decay [FILE]
python examples/experiments.py identity
python examples/experiments.py join
python examples/experiments.py amplify
"""

import argparse
import os
import random
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations
from pathlib import Path
from statistics import median
from typing import TypeVar

import srl

Counts = dict[str, int]
Job = TypeVar("Job")
Result = TypeVar("Result")


def each(
    args: argparse.Namespace, work: Callable[[Job], Result], jobs: Iterable[Job]
) -> list[Result]:
    """Threads are enough to use every core, since a soup releases the GIL. A job depends only on
    its seed, so a cluster can do it anywhere, and again if a worker dies."""
    if args.scheduler:
        from distributed import Client

        with Client(args.scheduler) as client:
            return list(client.gather(client.map(work, list(jobs), pure=False)))
    with ThreadPoolExecutor(args.jobs) as pool:
        return list(pool.map(work, jobs))


def share(some: int, runs: int) -> str:
    """With Wilson's interval of 95%."""
    middle = (some + 1.92) / (runs + 3.84)
    reach = 1.96 * (some * (runs - some) / max(runs, 1) + 0.96) ** 0.5 / (runs + 3.84)
    low, high = max(middle - reach, 0), min(middle + reach, 1)
    return f"{some} of {runs}\t{some / max(runs, 1):.2f} ({low:.2f} to {high:.2f})"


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

    states = each(args, run, range(args.runs))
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
    for row, species in enumerate(zip(*each(args, run, range(args.runs)), strict=True)):
        print(row * stride, min(species), median(species), max(species), sep="\t")


def identity(args: argparse.Namespace) -> None:
    """Does a level-0 soup survive when most of its members are made λx.x?"""
    states = end_states(args, copies=1)

    def survives(job: tuple[int, Counts, int]) -> bool:
        seed, state, percent = job
        infected, replaced = soup(state, seed, 1, args.members), args.members * percent // 100
        # Here they allow 600 cycles and 1,000 nodes, and remove one of each species in rounds.
        infected.max_steps, infected.max_size = 150, 312
        order, left = random.Random(seed), replaced
        while left:
            species = [*infected.counts()]
            infected.remove(taken := order.sample(species, min(left, len(species))))
            left -= len(taken)
        infected.add({"λx.x": replaced})
        # A soup of nothing but λx.x stays so.
        while infected.collisions < args.collisions and len(infected.counts()) > 1:
            infected.collide(args.collisions // 10)
        return len(infected.counts()) > 1

    print("replaced\tsurviving\tshare")
    for percent in 50, 90, 99:
        jobs = [(seed, state, percent) for seed, state in enumerate(2 * states)]
        print(f"{percent}%", share(sum(each(args, survives, jobs)), len(jobs)), sep="\t")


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

    fates = each(args, fate, enumerate(combinations(end_states(args, copies=0), 2)))
    for name in "coexist", "dominate", "destroyed":
        print(name, share(fates.count(name), len(fates)), sep="\t")


def term(text: str) -> srl.Term:
    return srl.Term(text, syntax="lambda", prelude="church")


def is_candidate(function: srl.Term) -> bool:
    """It takes two operands, and is more than a choice among its variables."""
    depth = 0
    while isinstance(function, srl.Lam):
        function, depth = function.body, depth + 1
    return depth >= 2 and not isinstance(function, srl.Var)


def amplify(args: argparse.Namespace) -> None:
    """Do members that test for the successor, and multiply what passes, make it common?"""

    def run(job: tuple[int, int]) -> list[int]:
        seed, testers = job
        order, successor, true = random.Random(seed), term("λn f x.f (n f x)"), term("true")
        # A tester is an inert marker here, which stands for its question.
        questions = {term(f"test{n}"): term(f"λf.eq (f {n}) {n + 1}") for n in range(20)}

        @cache
        def passes(tester: srl.Term, function: srl.Term) -> bool:
            return srl.run(questions[tester](function), max_steps=1e5, max_size=100).term == true

        def react(a: srl.Term, b: srl.Term) -> list[srl.Term]:
            if b in questions:
                return []
            if a not in questions:
                return [a(b)]
            if not is_candidate(b):
                return []
            return 100 * [b] if passes(a, b) else [a]

        start = {term(name): 4 * args.members // 3 for name in "SKI"}
        state = srl.Soup(start, seed=seed, react=react, max_steps=8000)
        state.capacity = len(state) + testers
        counts = []
        for _ in range(10):
            missing = max(testers - sum(map(state.count, questions)), 0)
            state.remove(len(state) + missing - state.capacity)
            state.add(order.choices([*questions], k=missing))
            state.collide(args.collisions // 100)
            counts.append(state.count(successor))
        return counts

    print("testers\tever over a tenth of the soup\tshare\tmedian at the end")
    for testers in 0, args.members:
        runs = each(args, run, [(seed, testers) for seed in range(args.runs)])
        common = sum(max(counts) > (4 * args.members + testers) / 10 for counts in runs)
        print(testers, share(common, len(runs)), median(it[-1] for it in runs), sep="\t")


def main() -> None:
    experiments = {it.__name__: it for it in (decay, identity, join, amplify)}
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
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="the number of threads")
    parser.add_argument("--scheduler", help="the address of a Dask cluster to use instead")
    args = parser.parse_args()
    experiments[args.experiment](args)


if __name__ == "__main__":
    main()
