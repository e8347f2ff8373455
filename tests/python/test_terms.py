"""Terms as values."""

import copy
import dataclasses
import json
import pickle

import pytest

import srl
from srl import App, Builtin, Int, Lam, List, Term, Var

X, Y = Var("x"), Var("y")
MILLION = 10**6


def rebuilt(term):
    match term:
        case Var(name):
            return Var(name)
        case Lam(name, body):
            return Lam(name, rebuilt(body))
        case App(operator, operand):
            return App(rebuilt(operator), rebuilt(operand))
        case List(elements):
            return List(map(rebuilt, elements))
        case Int(value):
            return Int(value)
        case Builtin(name):
            return Builtin(name)


@pytest.mark.parametrize(
    ("text", "built"),
    [
        ("x", X),
        ("λz.((z)y)z", Lam("x", X(Y, X))),
        ("let d = y; λy.(d)y", Lam("x", Y(X))),
        (f"[[], -{2**70}, (nil)+]", List([List(), Int(-(2**70)), Builtin("nil")(Builtin("+"))])),
    ],
)
def test_a_term_is_the_same_however_it_was_made(text, built):
    read = Term(text, warnings=False)
    copies = [rebuilt(read), Term(read), Term(str(built)), copy.deepcopy(built)]
    for term in [read, *copies, *pickle.loads(pickle.dumps([read, built]))]:
        assert (term, hash(term), type(term)) == (built, hash(built), type(built))
    assert built != built(built) and built != text


def test_a_term_is_measured_and_written():
    term = Lam("x", X(Lam("y", X)))
    assert (term.size, term.depth, term.free, term.bits) == (5, 4, set(), 11)
    assert (term.body.free, term.body.bits) == ({"x"}, None)
    assert (str(term), repr(term)) == ("λx.(x)λy.x", "<Lam λx.(x)λy.x>")
    assert term.format("lambda", ascii=True, canonical=True) == r"\x1.x1 (\x2.x1)"
    assert (str(Var("x'")), Var("x'").format("lambda")) == ('"x\'"', "x'")
    assert "λx" in term.svg()


@pytest.mark.parametrize(
    ("mistake", "error"),
    [
        (lambda: X.format("blc"), ValueError),
        (lambda: X(X).format(max_size=2), ValueError),
        (lambda: Builtin("map"), ValueError),
        (lambda: Int(1 << (1 << 24)), ValueError),
        (lambda: Term._restore("va", ["x"]), ValueError),
        (lambda: Int(1.5), TypeError),
        (lambda: Var(X), TypeError),
        (lambda: X("y"), TypeError),
        (lambda: srl.run(3), TypeError),
        (lambda: srl.run_many(X), TypeError),
        (lambda: setattr(X, "name", "y"), AttributeError),
    ],
)
def test_a_mistake_is_an_ordinary_error(mistake, error):
    with pytest.raises(error):
        mistake()


def test_whatever_takes_a_text_takes_a_term():
    term, text = Lam("x", Y(X))(Var("z")), "(λx.(y)x)z"
    assert [srl.run(term)] == srl.run_all(term) == srl.run_many([term]) == [srl.run(text)]
    assert list(pickle.loads(pickle.dumps(srl.trace(term)))) == list(srl.trace(text))
    assert srl.equal(term, "(y)z") and not srl.equal(term, X)
    assert srl.run(term, syntax="lambda").result == "y z"


@pytest.mark.parametrize(
    ("text", "syntax"), [("(λx.x x) y", "lambda"), ("(cdr '(1 2))", "scheme"), ("1 + 2", "fl")]
)
def test_a_term_that_was_read_keeps_its_language(text, syntax):
    term, expected = Term(text, syntax=syntax), srl.run(text, syntax=syntax)
    assert srl.run(term) == srl.run_many([term])[0] == expected
    assert (str(term), repr(term)) == (text, f"Term({text!r}, syntax={syntax!r})")
    part = pickle.loads(pickle.dumps(X(term))).operand
    assert part == term


def test_a_soup_takes_terms_for_members_and_laws():
    texts, law = srl.generate("btree", 30), "λa.λb.λx.(a)(b)x"
    soups = [
        srl.Soup({read(text): 2 for text in texts}, law=read(law), seed=3) for read in (str, Term)
    ]
    soups[0].add("λx.x")
    soups[1].add(Lam("x", X))
    assert soups[0].collide(300) == soups[1].collide(300)
    assert soups[0].counts() == soups[1].counts()
    with pytest.raises(srl.ParseError, match="<terms>:2:"):
        srl.Soup([X, Lam("x", X(X))(Lam("x", X(X)))])


def test_an_outcome_has_its_term_beside_its_data():
    outcome = srl.run("(λx.λy.x)y")
    assert outcome.term == pickle.loads(pickle.dumps(outcome)).term == Lam("z", Y)
    assert srl.run_many(["(λx.λy.x)y"])[0].term == outcome.term
    assert srl.Outcome(**json.loads(json.dumps(dataclasses.asdict(outcome)))) == outcome
    assert srl.run("(from)0", max_steps=9).term is None
    assert srl.run("(iota)9", max_size=5).term is None


def test_stored_pickles_open():
    """The first two are as release 0.1.0 wrote them."""
    term = b"cfunctools\npartial\n(csrl\nTerm\ntR(csrl\nTerm\n(t(dVsyntax\nVlambda\nsNtb(Vx y\ntR."
    assert pickle.loads(term) == X(Y)
    outcome = pickle.loads(b"csrl\nOutcome\n)\x81(dVresult\nVx\nsb.")
    assert (outcome.result, outcome.term) == ("x", None)
    assert Term._restore("vsal", ["x", "0", "x"]) == Lam("x", X(X))


def test_a_million_deep():
    term = X
    for _ in range(MILLION // 2):
        term = Lam("x", App(X, term))
    twin = pickle.loads(pickle.dumps(srl.run(term).term))
    assert (twin == term, hash(twin), twin.depth) == (True, hash(term), MILLION + 1)
    assert str(twin) == "λx.(x)" * (MILLION // 2) + "x"
    layers = 0
    while isinstance(twin, Lam):
        twin, layers = twin.body.operand, layers + 1
    assert (twin, layers) == (X, MILLION // 2)


def test_a_huge_tree_is_never_written_out():
    term = X
    for _ in range(60):
        term = term(term)
    assert (term.size, term.free) == (2**61 - 1, {"x"})
    assert pickle.loads(pickle.dumps(term)) == term
    assert repr(term) == f"<App of {2**61 - 1:,} nodes>"
    assert srl.run(term).status == "size-limit"
    with pytest.raises(ValueError, match="more than"):
        str(term)


def test_each_option_is_in_the_table_of_settings():
    for name in srl.Options.__annotations__.keys() - {"definitions"}:
        with pytest.raises(ValueError, match=r"is not a (value for|syntax)"):
            srl.run(X, **{name: "?"})
