"""Checking and marking."""

from pathlib import Path

import pytest

import srl

EXAMPLES = Path(__file__).parents[2] / "examples" / "marking"


def test_a_sheet_marks_text_bytes_and_files():
    sheet = srl.Sheet((EXAMPLES / "sheet.lc").read_text(encoding="utf-8"))
    grades = sheet.mark(EXAMPLES / "ada.lc")
    assert [it.score for it in grades] == [it.points for it in grades] == [2, 1, 1, 2]
    assert [it.hidden for it in grades] == [False, False, False, True]
    assert sum(it.score for it in sheet.mark(sheet.handout())) == 0
    assert {it.verdict for it in sheet.mark(b"\0\1\2\3\0\0\xff")} == {"unreadable"}


def test_a_bad_sheet_is_an_error():
    with pytest.raises(srl.ParseError, match="pionts"):
        srl.Sheet("--! pionts 2\neval a : x")


def test_check_reads_as_run_does():
    assert srl.check("eval a : plus 2 3 =~> 5", prelude="church")[0].verdict == "ok"
    assert (
        srl.check("eval a : Ia =~> a", syntax="compact", definitions="I = λx.x")[0].reason is None
    )
    with pytest.warns(srl.SourceWarning, match="TURE"):
        srl.check("let TRUE = λx y.x eval a : TURE a")
