import html
import json
import pickle
from xml.etree import ElementTree

import pytest

import srl

OMEGA = "(λx.(x)x)λx.(x)x"


@pytest.mark.parametrize(
    ("text", "options", "flags"),
    [
        ("(λx.(y)x)z", {}, []),
        ("(^)[]", {}, []),
        (OMEGA, {}, []),
        ("(sum)(iota)100", {"max_steps": 1e2}, ["--max-steps=100"]),
        ("(λx.λy.x) 2", {"syntax": "lambda", "print": "srl"}, ["--syntax=lambda"]),
        ("λx.x", {"ascii": True}, ["--ascii"]),
        ("λf.λx.(f)x", {"as_": "nat"}, ["--as=nat"]),
        ("(λx.(y)x)z", {"steps": "whole"}, ["--steps=whole"]),
        ("(car '(1 2))", {"syntax": "scheme"}, ["--syntax=scheme"]),
        ("1 + 2", {"syntax": "fl"}, ["--syntax=fl"]),
    ],
)
def test_an_outcome_is_that_of_the_command(command, tmp_path, text, options, flags):
    (tmp_path / "p").write_text(text, encoding="utf-8")
    row = json.loads(command("batch", "p", "--json", *flags))
    outcome = srl.run(text, canonical=True, **options)
    assert (outcome.status, outcome.result) == (row["status"], row["result"])
    assert (outcome.steps, outcome.rules) == (row["steps"], row["rules"])
    assert (outcome.message is None) == (outcome.status == "normal")


def test_definitions_come_before_or_beside_the_expression():
    assert srl.run("let i = λx.x\n(i)a").result == "a"
    assert srl.equal("(i)a", "a", definitions="let i = λx.x")
    assert [it.result for it in srl.run_all("a\nb")] == ["a", "b"]
    with pytest.raises(srl.ParseError, match="<text>:2:1: expected one expression"):
        srl.run("a\nb")


def test_a_syntax_error_shows_its_place():
    with pytest.raises(srl.ParseError) as caught:
        srl.run("let a = b\nλf.f x")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.diagnostic.line, error.diagnostic.column) == (2, 6)
    assert str(error).startswith("<text>:2:6: ")
    assert "\n  λf.f x\n       ^\n" in str(error)
    assert "--syntax" not in str(error)


def test_a_warning_names_the_line_that_called():
    text = "let a = b\nlet b = c\na"
    with pytest.warns(srl.SourceWarning, match="not defined until line 2") as caught:
        srl.run(text)
    assert caught[0].filename == __file__
    srl.run(text, warnings=False)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"max_step": 1}, TypeError),
        ({"max_steps": -1}, ValueError),
        ({"max_steps": 1.5}, ValueError),
        ({"syntax": "cobol"}, ValueError),
        ({"strategy": "name", "steps": "small"}, ValueError),
    ],
)
def test_a_bad_option_is_refused(options, error):
    with pytest.raises(error):
        srl.run("a", **options)


def test_many_texts_keep_their_order_and_a_bad_one_loses_no_other():
    texts = [f"((+){n})1" for n in range(600)] + ["(", OMEGA]
    outcomes = srl.run_many(iter(texts), jobs=3)
    assert [it.result for it in outcomes[:600]] == [str(n + 1) for n in range(600)]
    assert [it.status for it in outcomes[600:]] == ["syntax-error", "loop"]
    assert outcomes[600].message.startswith("<texts[600]>:1:")
    assert srl.run_many([]) == []
    with pytest.raises(TypeError):
        srl.run_many("a")


def test_equality_is_never_guessed():
    assert srl.equal("(λx.λy.x)a", "λz.a") is True
    assert srl.equal("a", "b") is False
    with pytest.raises(srl.NoResultError) as caught:
        srl.equal("a", OMEGA)
    assert pickle.loads(pickle.dumps(caught.value)).status == "loop"


def test_each_block_gets_a_verdict():
    good, bad = srl.check("eval good : (\\x -> x) a =b> a\neval bad : (\\x y -> x) a b =b> a")
    assert good == srl.Block("good", 1, "ok", None)
    assert (bad.verdict, bad.reason.line) == ("invalid", 2)


def test_a_trace_gives_its_states_and_says_why_they_end():
    trace = srl.trace("(λx.(y)x)z", steps="whole")
    assert list(trace) == [srl.Step(0, None, "(λx.(y)x)z"), srl.Step(1, "beta", "(y)z")]
    assert trace.status == "normal"
    assert list(pickle.loads(pickle.dumps(trace))) == list(trace)
    endless = srl.trace("(from)0", max_steps=5)
    assert (len(list(endless)), endless.status) == (6, "step-limit")


def test_a_notebook_shows_a_graph_and_a_stepper():
    term = srl.Term("(λx.((&)x)x)z")
    assert "&" in ElementTree.fromstring(term._repr_svg_()).itertext()
    assert term.svg(1) != term.svg() and term.svg(99) == term.svg(100)
    trace = srl.trace("(λx.x)a")
    frame = trace._repr_html_()
    assert "<script" not in frame and "<script" in trace.html()
    assert html.unescape(frame.split('srcdoc="')[1].split('"')[0]) == trace.html()
    assert trace.html().endswith("</html>\n")
