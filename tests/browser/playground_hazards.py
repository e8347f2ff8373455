"""What must not freeze the playground, run as markup or lose the text."""

from playground_tab import expect, link

ENDLESS = "(length)(from)1"


def a_bad_setting_is_refused_and_the_text_kept(tab):
    for name, value in [
        ("strategy", "eager"),
        ("colour", "red"),
        ("syntax", "cobol"),
        ("mode", "fly"),
        ("__proto__", "x"),
    ]:
        tab.open("(λx.x)a", **{name: value})
        expect((name, len(tab.texts("#problems .error")), tab.texts(".result")), (name, 1, []))
        tab.click("#problems .remedy")
        tab.shows(".result", ["a"])


def text_from_a_link_stays_text(tab):
    hostile = "</textarea></script><img src=x onerror=fail()>`<b>`&amp;"
    for text, settings in [
        (hostile, {}),
        (f"a # {hostile}\nb", {"mode": "step"}),
        (f"eval a : {hostile}", {"mode": "check"}),
        ("(quote <img>)", {"syntax": "scheme"}),
        ("a", {hostile: hostile}),
        ("a", {"syntax": hostile}),
    ]:
        tab.open(text, **settings)
        tab.click("#open-sharing")
        expect((tab.text, tab.texts("img, main b")), (text, []))
        expect(tab.value("frame.value.match(/</g).length"), 2)


def stop_ends_a_runaway(tab):
    tab.visit(link(f"a\n{ENDLESS}", timeout="0", **{"max-steps": "0"}), settle=False)
    tab.until("/\\d steps/.test(document.querySelector('.row:nth-child(2) .cost')?.textContent)")
    tab.click("#stop")
    tab.shows(".result, .ending", ["a", "stopped"])
    tab.click(".row .expression")
    tab.shows_term("a")


def stop_leaves_the_stepper_where_it_was(tab):
    tab.open(
        "((λx.(y)x)length)(from)1\n" + ENDLESS,
        mode="step",
        expression="2",
        timeout="0",
        **{"max-steps": "0"},
    )
    tab.press("ArrowRight")
    tab.settle()
    second = tab.term
    tab.press("Home")
    tab.settle()
    expect(tab.term == second, False)
    tab.press("End")
    tab.until("!document.querySelector('#stop').disabled")
    tab.press("Escape")
    tab.settle()
    tab.press("ArrowRight")
    tab.shows_term(second)


def limits_end_what_would_never_end(tab):
    tab.open("(λx.(x)x)λx.(x)x\n(λx.((x)x)x)λx.((x)x)x\n(from)1\n(iota)200000\nb", timeout="0")
    statuses = tab.value("[...document.querySelectorAll('.row')].map(it => it.dataset.status)")
    expect(statuses, ["loop", "loop", "node-limit", "size-limit", "normal"])
    tab.click(".row[data-status=size-limit] .remedy")
    expect(tab.value("document.activeElement.name"), "max-size")


def deep_brackets_meet_a_stated_limit(tab):
    for settings, before, opening, middle, closing in [
        ({"syntax": "srl"}, "", "[", "a", "]"),
        ({"syntax": "colon"}, "", "(", "a", ")"),
        ({"syntax": "lambda"}, "", "(", "a", ")"),
        ({"syntax": "scheme"}, "", "(not ", "#t", ")"),
        ({"syntax": "fl"}, "", "(", "1", ")"),
        ({"mode": "check"}, "eval deep : ", "(", "a", ")"),
    ]:
        for depth in (990, 50_000):
            text = before + opening * depth + middle + closing * depth
            tab.open(text, **settings)
            found = (
                ["1,000 deep" in problem for problem in tab.texts("#problems .error")],
                len(tab.texts("#output .row")),
            )
            expect(
                (settings, depth, found),
                (settings, depth, ([], 1) if depth < 1000 else ([True], 0)),
            )
            expect(tab.text == text, True)


def nothing_loses_what_was_typed(tab):
    tab.open("")
    tab.type("(λx.x)mine")
    tab.choose("#examples", "Lists")
    tab.until("text.value.includes('[p, q, r]')")
    tab.value("history.back()")
    tab.shows(".result", ["mine"])
    tab.visit("")
    tab.shows(".result", ["mine"])
