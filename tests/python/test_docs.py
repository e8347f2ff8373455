"""The sessions in the docs and the docstrings are true, and the example runs."""

import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import srl

ROOT = Path(__file__).parents[2]


def check(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    return doctest.DocTestRunner().run(test)


def test_the_docstrings_are_true():
    texts = [srl.__doc__, *(getattr(srl, name).__doc__ for name in srl.__all__)]
    failed, tried = check("\n\n".join(texts), "srl", dict(vars(srl)))
    assert tried > 0 and failed == 0


def test_the_page_is_true(tmp_path, monkeypatch):
    page = "python.md"
    monkeypatch.chdir(tmp_path)
    blocks = re.findall("```pycon\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)
    failed, tried = check("\n".join(blocks), page, {})
    assert tried > 0 and failed == 0


@pytest.mark.parametrize(
    ("experiment", "last_line"),
    [
        ("decay", r"40\t\d+\t[\d.]+\t\d+"),
        ("identity", r"99%\t\d of 6\t.*"),
        ("join", r"destroyed\t\d of 3\t.*"),
        ("amplify", r"50\t\d of 3\t.*"),
    ],
)
def test_each_experiment_runs(experiment, last_line):
    script = [sys.executable, ROOT / "examples/experiments.py", experiment]
    output = subprocess.check_output(
        [*script, "--runs=3", "--members=50", "--collisions=1000"], text=True
    )
    assert re.fullmatch(last_line, output.splitlines()[-1])
