"""What people do with the playground."""

from xml.etree import ElementTree

from playground_tab import PHONE, PROJECTOR, expect, link


def the_first_visit_steps_the_papers_example(tab):
    tab.visit("")
    tab.shows_term("(λx.(y)x)z")
    for key, term in [
        ("ArrowRight", "((λx.y)z)(λx.x)z"),
        ("End", "(y)z"),
        ("ArrowLeft", "(y)(λx.x)z"),
    ]:
        tab.press(key)
        tab.shows_term(term)
    expect("y" in tab.texts("#stepper .node"), True)


def a_backslash_types_lambda_and_brackets_match(tab):
    tab.open("")
    tab.type(r"(\x.[x, x])")
    expect(tab.text, "(λx.[x, x])")
    tab.shows("#copy .paired", ["(", ")"])
    tab.type("a")
    tab.press("Enter", ctrl=True)
    tab.shows(".result", ["[a, a]"])
    tab.type(")")
    tab.shows("#copy .lone", [")"])


def an_error_is_marked_where_it_is(tab):
    # The machine reads these letters as fewer, or more, and the first takes two units of a string.
    tab.open("a\n\t(𝜆e\u0301.ﬁ\u200b)$ b")
    tab.shows("#copy .error:not(.aside)", ["$"])
    tab.click("#problems .place")
    expect(tab.value("text.value.slice(text.selectionStart, text.selectionEnd)"), "$")


def a_warning_is_marked_and_the_program_runs(tab):
    tab.open("let double = λx.[x, x]\n(duoble)a")
    tab.shows("#copy .warning:not(.aside)", ["duoble"])
    tab.shows(".result", ["(duoble)a"])
    expect("double" in tab.texts("#problems .problem")[0], True)


def a_text_in_another_notation_is_one_click_from_running(tab):
    tab.open("(λx y.x) a b")
    tab.click("#problems .remedy")
    tab.shows(".result", ["a"])


def every_notation_runs(tab):
    for syntax, text, result in [
        ("colon", "(λx.f : x) : a", "f : a"),
        ("compact", "(λxy.yx)ab", "b a"),
        ("blc", "01 0010 0010", "0010"),
        ("scheme", "(define (square n) (* n n)) (square 7)", "49"),
        ("fl", "let x = 3 in (x + 1, x < 2)", "(4, false)"),
    ]:
        tab.open(text, syntax=syntax)
        tab.shows(".result", [result])


def every_example_works(tab):
    tab.open("")
    for title in tab.texts("#examples optgroup option"):
        tab.choose("#examples", title)
        tab.settle()
        expect((title, tab.texts("#problems .problem, .ending")), (title, []))
        expect((title, tab.value("main.matches('.stale')")), (title, False))
        expect(
            (title, tab.value("main.dataset.mode === 'step'") or bool(tab.texts(".row"))),
            (title, True),
        )


def a_click_takes_a_redex(tab):
    tab.open("(λx.x x) ((λy.y) a)", syntax="lambda", mode="step", steps="whole")
    tab.shows_term("(λx.x x) ((λy.y) a)")
    tab.click(".before .choice .choice")
    tab.shows_term("(λx.x x) a")
    tab.follow_shared_link()
    tab.shows_term("(λx.x x) a")
    tab.press("ArrowDown")
    tab.shows(".rung .arrow", ["", "β4", "β1", "β1"])
    tab.press("End")
    tab.shows_term("a a")
    expect(tab.download("#save-latex").count("longrightarrow"), 2)


def an_endless_term_steps_and_its_graph_is_saved(tab):
    tab.open("(λx.x x x) (λx.x x x)", syntax="lambda", mode="step")
    tab.choose("#steps", "Whole steps")
    tab.settle()
    tab.click("#step")
    tab.settle()
    tab.press("ArrowRight")
    tab.shows_term("(λx.x x x) (λx.x x x) (λx.x x x)")
    expect("λx" in list(ElementTree.fromstring(tab.download("#save-svg")).itertext()), True)


def a_derivation_is_checked_as_it_is_typed(tab):
    tab.open("", mode="check")
    tab.type("eval k : (\\x y.x) a b\n=b> a")
    tab.shows(".row[data-verdict=invalid] code:only-of-type:not(.problem *)", ["k"])
    tab.shows("#copy .error:not(.aside)", ["=b>"])
    expect("two" in tab.texts("#copy .aside")[0], True)
    tab.press("Backspace")
    tab.type("(\\y.a) b =b> a")
    tab.shows(".row[data-verdict=ok] code", ["k"])
    expect(tab.texts("#copy .error"), [])


def a_shared_link_opens_the_same_state(tab):
    text = "# 100% & more + (this) = 'that'\na\n(λx.(y)x)z"
    tab.open(text, rename="always")
    tab.click(".row:last-child .expression")
    tab.shows_term("(λx.(y)x)z")
    tab.press("ArrowRight")
    tab.shows_term("((λx.y)z)(λx.x)z")
    tab.follow_shared_link()
    tab.shows_term("((λx.y)z)(λx.x)z")
    expect((tab.text, tab.value("document.querySelector('[name=rename]').value")), (text, "always"))


def stored_links_keep_working(tab):
    for fragment, results in [
        ("#syntax=lambda&text=%28%CE%BBx.x%20x%29%20a", ["a a"]),
        ("#text=((+)1)2", ["3"]),
        ("#syntax=lambda&as=nat&max-steps=1e3&mode=run&text=2%203", ["9"]),
        ("#text=a%20%23%20100%", ["a"]),
    ]:
        tab.visit(fragment)
        tab.shows(".result", results)
    tab.value("location.hash = 'text=(sum)(iota)4'")
    tab.shows(".result", ["10"])


def it_works_in_a_frame(tab):
    host = tab.folder / "lecture.html"
    source = tab.page.as_uri() + link("(sum)(iota)10")
    host.write_text(f'<iframe src="{source}" width="800" height="600"></iframe>', encoding="utf-8")
    tab.browser.open(host, *PROJECTOR)
    frame = tab.browser.call("Page.getFrameTree")["frameTree"]["childFrames"][0]["frame"]["id"]
    context = tab.browser.call("Page.createIsolatedWorld", frameId=frame)["executionContextId"]
    script = """new Promise(done => setInterval(() => {
        const result = document.querySelector('.result');
        if (result) done(result.textContent);
    }, 20))"""
    details = {"expression": script, "contextId": context, "awaitPromise": True}
    expect(tab.browser.call("Runtime.evaluate", **details)["result"]["value"], "55")
    tab.browser.events.clear()


def every_view_fits_the_window(tab):
    for size in (PROJECTOR, PHONE):
        for mode, text in [
            ("run", "(iota)500"),
            ("step", "(λx.(y)x)z\n(sum)(iota)3"),
            ("check", "eval a : a =b> b"),
        ]:
            tab.visit(link(text, mode=mode), size=size)
            expect(
                (size, mode, tab.value("document.documentElement.scrollWidth <= innerWidth")),
                (size, mode, True),
            )
            fits = tab.value("document.documentElement.scrollHeight <= innerHeight")
            expect((mode, fits or size == PHONE), (mode, True))
