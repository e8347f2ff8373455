"""The module as a guest: threads, Ctrl-C, and input that could bring the interpreter down."""

import os
import signal
import threading
from contextlib import contextmanager

import pytest

import srl

# It counts for ever in constant space.
ENDLESS = "((?)λf.λn.(((zero)n)a)(f)((+)n)1)1"


@contextmanager
def ctrl_c_soon():
    """The signal comes from another thread, which runs only if the GIL is released."""
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            yield
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize(
    "work",
    [
        lambda: srl.run(ENDLESS, max_steps=None),
        lambda: srl.run_many([ENDLESS] * 9, max_steps=None),
        lambda: srl.equal("a", ENDLESS, max_steps=None),
        lambda: srl.Term(ENDLESS, max_steps=None).svg(10**15),
        lambda: srl.check(r"eval e : 9 9 9 (\x -> x) a =~> a", max_steps=None, max_nodes=None),
        lambda: srl.generate("btree", 10**8),
        lambda: srl.Soup(["a", "b"], law=ENDLESS, max_steps=None).collide(),
    ],
)
def test_ctrl_c_stops_endless_work(work):
    with ctrl_c_soon():
        work()


def test_a_soup_goes_on_after_ctrl_c():
    terms = srl.generate("btree", 100)
    soup = srl.Soup(terms, copies=0)
    with ctrl_c_soon():
        soup.collide(1e18)
    assert soup.collisions > 0
    assert soup.collide(10) == srl.Soup(terms, copies=0).collide(soup.collisions)


def test_deep_terms_need_no_deep_stack():
    deep, results = "(" * 5000 + "a" + ")b" * 5000, []

    def work():
        results.extend([srl.run(deep).result, *srl.Soup({deep: 2}).counts()])

    before = threading.stack_size(256 << 10)
    thread = threading.Thread(target=work)
    thread.start()
    threading.stack_size(before)
    thread.join()
    assert results == [deep, deep]


@pytest.mark.parametrize("text", ["", "\0", "\ud800", "(" * 5000, "λ"])
def test_odd_text_is_an_ordinary_error(text):
    with pytest.raises(ValueError):
        srl.run(text)


def test_a_huge_count_is_an_ordinary_error():
    with pytest.raises(srl.ParseError, match="at most 100,000,000"):
        srl.Soup({"a": 10**15})
