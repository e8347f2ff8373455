import copy
import json
import pickle
from collections import Counter
from xml.etree import ElementTree

import pytest

import srl

COMPOSE = "λf.λg.λx.(f)(g)x"


@pytest.fixture(scope="module")
def terms():
    return srl.generate("btree", 100, seed=1)


def test_the_generators_are_those_of_the_command(command, terms):
    assert terms == command("generate", "btree", "--count=100", "--seed=1").split()
    assert srl.generate("fontana", 50) == command("generate", "fontana", "--count=50").split()
    flags = ["--count=50", "--depth=5", "--names=3", "--abstraction=0.4", "--application=0.2..0.6"]
    chosen = srl.generate("fontana", 50, depth=5, names=3, abstraction=0.4, application=(0.2, 0.6))
    assert chosen == command("generate", "fontana", *flags).split()
    with pytest.raises(ValueError, match="2 were found"):
        srl.generate("btree", 3, nodes=2)
    with pytest.raises(TypeError, match="depth"):
        srl.generate("btree", depth=2)


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"copies": 0, "capacity": 60}, ["--copies=0", "--capacity=60"]),
        ({"no_identity": True, "reject": "x9"}, ["--no-identity", "--reject=x9"]),
        ({"max_steps": 30, "max_size": 25}, ["--max-steps=30", "--max-size=25"]),
        (
            {"law": ["λf.f", COMPOSE], "weights": [3, 1]},
            ["--law=λf.f", f"--law={COMPOSE}", "--weights=3,1"],
        ),
    ],
)
def test_a_soup_takes_the_course_of_the_command(command, tmp_path, terms, options, flags):
    (tmp_path / "p.srl").write_text("\n".join(terms), encoding="utf-8")
    run = ["--seed=7", "--collisions=600", "--every=300", "--snapshots=s", "--plot=p.svg", "--json"]
    rows = [json.loads(row) for row in command("soup", "p.srl", *run, *flags).splitlines()]
    for start in terms, tmp_path / "p.srl":
        soup = srl.Soup(start, seed=7, **options)
        assert [soup.collide(300), soup.collide(3e2)] == rows[1:]
        assert soup.snapshot() == (tmp_path / "s/seed7-600.srl").read_text()
        assert soup.plot() == (tmp_path / "p.svg").read_text(encoding="utf-8")
    assert srl.Soup(terms, seed=7, **options).collide(0) == rows[0]


def test_members_come_in_many_forms(tmp_path):
    (tmp_path / "p.lam").write_text("(λa.a) λb.b {1 2 0}", encoding="utf-16")
    for terms in (
        {"λx.x": 2, "λx.λy.x": 1},
        Counter(["λa.a", "λb.b", "λa.λb.a"]),
        "\\x.x {1 2 0}\r\n(null)\nlet k = λx.λy.x\nk\n",
        iter([tmp_path / "p.lam", "λx.λy.x"]),
    ):
        assert srl.Soup(terms).counts() == {"λx1.x1": 2, "λx1.λx2.x1": 1}
    with pytest.raises(TypeError, match="Path"):
        srl.Soup(str(tmp_path / "p.lam"))


def test_a_bad_line_is_named():
    terms = ["a", "b", "(λx.(x)x)λx.(x)x"]
    with pytest.raises(srl.ParseError, match="<terms>:3:1: a member needs a normal form"):
        srl.Soup(terms)
    with pytest.warns(srl.SourceWarning, match="<terms>:3:1"):
        assert len(srl.Soup(terms, skip_bad_lines=True)) == 2


@pytest.mark.parametrize(
    "options",
    [{"copies": 2}, {"capacity": 1}, {"seed": -1}, {"keep": "("}, {"law": "("}, {"weights": [1]}],
)
def test_a_bad_choice_is_refused(options):
    with pytest.raises(ValueError):
        srl.Soup(["a", "b"], **options)


def test_members_are_added_and_removed():
    soup = srl.Soup({"λx.x": 10})
    soup.add({"λx.λy.x": 5})
    with pytest.raises(srl.ParseError):
        soup.add(["a", "("])
    assert (len(soup), soup.capacity) == (15, 10)
    soup.capacity = 12
    assert soup.collide(0)["members"] == 12
    soup.remove(11)
    with pytest.raises(ValueError, match="at least 2 members"):
        soup.collide()


def test_a_pickle_goes_on_as_the_soup_would(terms):
    soup = srl.Soup(terms, seed=3, copies=0.3, law=["λf.f", COMPOSE], reject="x40")
    soup.collide(500)
    twins = [pickle.loads(pickle.dumps(soup)), copy.copy(soup), copy.deepcopy(soup)]
    row = soup.collide(500)
    assert [twin.collide(500) for twin in twins] == [row] * 3
    assert ElementTree.fromstring(twins[0]._repr_svg_()).tag.endswith("svg")


def test_an_old_pickle_opens():
    """Users keep these."""
    state = (
        '{"species":["a"],"members":[0,0],"last_row":[0],"capacity":2,"laws":[],"copies":0,'
        '"no_identity":false,"closed":false,"keep":[],"reject":[],"max_steps":9,"max_size":9,'
        '"random":5,"seed":2,"collisions":10,"reactive":0,"limited":0,"filtered":0}'
    )
    soup = pickle.loads(f"csrl\nSoup\n)\x81}}V_reactor\nV{state}\nsb.".encode("latin-1"))
    assert (soup.counts(), soup.collisions) == ({"a": 2}, 10)
    assert b"srl._" not in pickle.dumps(soup)
