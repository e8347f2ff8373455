"""Looking inside a soup, and changing what a collision does."""

import pickle
from collections import Counter

import numpy as np
import pandas as pd
import pytest

import srl

IDENTITY = srl.Term("λx.x")


def soup(**options):
    return srl.Soup(srl.generate("btree", 60, seed=1), seed=3, **options)


def test_add_reads_as_the_soup_does():
    combinators = srl.Soup(["S", "K"], syntax="lambda", prelude="church")
    for each in combinators, pickle.loads(pickle.dumps(combinators)):
        each.add(["I"])
        assert each.count(IDENTITY) == each.count("S K K") == 1


@pytest.mark.parametrize(
    "name, value",
    [
        ("copies", 0),
        ("no_identity", np.True_),
        ("max_steps", np.int64(9)),
        ("max_size", 12),
        ("reject", "x3"),
        ("law", "λa.λb.(b)a"),
    ],
)
def test_a_parameter_can_be_set(name, value):
    changed = soup()
    changed.reactions()
    setattr(changed, name, value)
    assert changed.collide(300) == soup(**{name: value}).collide(300) != soup().collide(300)


def test_a_bad_parameter_is_named():
    with pytest.raises(AttributeError, match="copys"):
        soup().copys = 0
    for name, value in ("copies", "no"), ("closed", "no"), ("keep", 3), ("react", 3), ("rules", 3):
        with pytest.raises(TypeError, match=name):
            soup(**{name: value})
    for name, value in ("copies", 2), ("rules", "old"), ("weights", [1]):
        with pytest.raises(ValueError, match=name):
            setattr(soup(), name, value)


def test_a_law_has_a_notation_of_its_own():
    with pytest.raises(srl.ParseError, match='law_syntax="lambda"'):
        soup(law=r"\a b.a b")
    assert soup(law=r"\a b.b a", law_syntax="lambda").law == (srl.Term("λa.λb.(b)a"),)


def test_counts_come_in_many_forms(tmp_path):
    (path := tmp_path / "p.lam").write_text("\\x.x\n\\x y.x")
    counts = srl.Soup({path: 10}).counts()
    assert [*counts.values()] == [10, 10]
    assert srl.Soup(pd.Series(counts)).counts() == counts
    assert len(srl.Soup(pd.Series([*counts]))) == 2
    assert len({srl.run("a", eta=np.False_), srl.run("a")}) == 1


def test_a_plot_has_its_rows_marked_and_keeps_them():
    stepped = soup()
    assert stepped.collide(500, every=100)["reactive"] == soup().collide(500)["reactive"]
    assert stepped.plot().count("<circle") == 2 * 6
    assert pickle.loads(pickle.dumps(stepped)).plot() == stepped.plot()


def test_reactions_are_those_of_run():
    reactions = soup(copies=0, max_steps=40).reactions(top=12)
    assert len(reactions) == 144
    for it in reactions:
        outcome = srl.run(it["a"](it["b"]), max_steps=40)
        is_copy = outcome.term in (it["a"], it["b"])
        fate = "limited" if outcome.term is None else "filtered" if is_copy else "reactive"
        assert (it["product"], it["fate"]) == (outcome.term, fate)
    assert {it["fate"] for it in reactions} == {"reactive", "limited", "filtered"}


def test_closure_and_self_maintenance():
    # Each projection is K applied to the one before it, and the one after it applied to anything.
    ladder = srl.Soup(["λa.a", "λa.λb.a", "λa.λb.b"], copies=0)
    reactive = [it for it in ladder.reactions() if it["fate"] == "reactive"]
    inside = sum(ladder.count(it["product"]) for it in reactive)
    assert 0 < ladder.closure() == inside / len(reactive) < 1
    assert ladder.self_maintaining() == set()
    ladder.copies = 1
    assert len(ladder.self_maintaining()) == 3


@pytest.mark.parametrize("rules", ["fontana", "modern"])
def test_a_log_accounts_for_every_member(rules):
    logged = soup(rules=rules, max_steps=20)
    members = Counter({srl.Term(text): count for text, count in logged.counts().items()})
    row = logged.collide(400, log=True)
    log = row.pop("log")
    assert row == soup(rules=rules, max_steps=20).collide(400)
    assert [it["collision"] for it in log] == [*range(1, 401)]
    for it in log:
        assert (it["stopped"] is not None) == (it["fate"] == "limited")
        if it["fate"] == "reactive":
            members[it["product"]] += 1
            members[it["replaced"]] -= 1
    assert all(logged.count(term) == count for term, count in members.items())


def test_chosen_members_are_removed_or_none():
    mixed = srl.Soup({"λx.x": 5, "a": 2})
    mixed.remove({srl.Term("λy.y"): 3})
    with pytest.raises(ValueError, match="fewer"):
        mixed.remove({"a": 1, "λx.x": 3})
    assert mixed.counts() == {"a": 2, "λx1.x1": 2}


def apply(a, b):
    return [a(b)]


def test_a_collision_of_ones_own():
    assert soup(react=apply).collide(300) == soup().collide(300)
    assert pickle.loads(pickle.dumps(soup(react=apply))).react is apply
    for remember, expected in (True, 4), (False, 100):
        calls = []
        inert = srl.Soup({"a": 5, "b": 5}, react=lambda *pair, to=calls: to.append(pair) or [])
        inert.remember = remember
        assert (inert.collide(100)["filtered"], len(calls)) == (100, expected)
    flooded = srl.Soup({"a": 50}, react=lambda a, b: 20 * [IDENTITY])
    assert len(flooded.collide(1, log=True)["log"]) == 20
    assert 10 < flooded.count(IDENTITY) <= 20 and len(flooded) == 50


def test_a_collision_that_raises_changes_nothing():
    broken = soup(react=lambda a, b: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        broken.collide(5)
    broken.react = lambda a, b: a
    with pytest.raises(TypeError, match="list of Terms"):
        broken.collide(5)
    broken.react = None
    assert broken.collide(100) == soup().collide(100)


def test_a_long_trace_makes_a_small_cell():
    cell = srl.trace("(from)0")._repr_html_()
    assert len(cell) < 1_100_000 and "left out: see" in cell and "<img" in cell
    assert "left out: see" not in srl.trace("(λx.(y)x)z")._repr_html_()


def test_all_terms_of_a_length():
    with pytest.raises(TypeError, match="no count"):
        srl.generate("all", 2, bits=10)
    assert srl.generate("all", bits=7) == ["λx1.λx2.x1"]


def test_definitions_among_the_members_stay_with_the_soup():
    soup = srl.Soup("k = λx y.x\nk\nλx.x", syntax="lambda")
    soup.add("f = λx y.y\nk")
    soup = pickle.loads(pickle.dumps(soup))
    soup.add({"f": 3})
    soup.remove({"f": 1})
    soup.law = "k"
    assert (soup.count("k"), soup.count("f"), soup.count("λx y.y")) == (2, 2, 2)
    assert soup.law == (srl.Term("λx.λy.x"),)
