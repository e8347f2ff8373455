//! Sessions on piped input.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::command::Folder;

/// Plays a transcript. `> ` starts a line of input, `! ` the first line of a message, and
/// anything else is output.
#[track_caller]
fn check_in(folder: &Folder, args: &[&str], code: i32, transcript: &str) {
    let (mut input, mut stdout, mut messages) = (String::new(), String::new(), Vec::new());
    for line in transcript.trim().lines().map(str::trim_start) {
        match line.split_at_checked(2) {
            Some(("> ", typed)) => input.extend([typed, "\n"]),
            Some(("! ", message)) => messages.push(message),
            _ => stdout.extend([line, "\n"]),
        }
    }
    let output = folder.pipe(args, &input);
    let starts = ["error:", "warning:", "note:", "  = "];
    let lines = output.stderr.lines().filter(|line| !line.contains("hint: "));
    let said: Vec<_> =
        lines.filter(|line| starts.iter().any(|it| line.starts_with(it))).map(str::trim).collect();
    let printed: String =
        output.stdout.lines().flat_map(|line| [line.trim_start(), "\n"]).collect();
    assert_eq!((printed, said, output.code), (stdout, messages, code));
}

#[track_caller]
fn check(code: i32, transcript: &str) {
    check_in(&Folder::new(), &[], code, transcript);
}

#[test]
fn definitions_last_and_input_may_span_lines() {
    check(
        0,
        "
        > let twice = λf.λx.
        > # a comment
        >     (f)(f)x
        > [((twice)g)a,
        > b]; c
        [(g)(g)a, b]
        c
        > :quit
        > d",
    );
}

#[test]
fn errors_keep_the_definitions_and_decide_the_exit_code() {
    check(
        3,
        "
        > let k = 7
        > let k = 8; f x
        ! error: <repl>:2:14: `x` cannot follow `f` directly
        > (λx.(x)x)λx.(x)x
        ! error: the reduction loops: it came back to a state that it had been in
        > :frobnicate
        ! error: there is no command `:frobnicate`
        > :load
        ! error: the usage is `:load FILE`
        > [k]
        [7]",
    );
}

#[test]
fn an_unclosed_bracket_does_not_swallow_the_next_entry() {
    check(
        2,
        "
        > [a, b
        > let k = 1
        ! error: <repl>:1:1: this `[` is never closed
        > (f)
        > :defs k
        ! error: <repl>:3:3: expected an operand after `)`
        let k = 1
        > (g
        ! error: <repl>:5:1: this `(` is never closed",
    );
}

#[test]
fn a_result_is_named_if_it_equals_a_definition() {
    check(
        0,
        "
        > ((lt)1)2
        λu.λv.u
        ! = true
        > let next = λn.λf.λx.(f)((n)f)x; let one = (next)false; let omega = (λx.(x)x)λx.(x)x
        > λg.λy.(g)y
        λg.λy.(g)y
        ! = one
        > let one = 1; let none = false
        > λg.λy.(g)y; λg.λy.y
        λg.λy.(g)y
        λg.λy.y
        ! = none, false",
    );
}

#[test]
fn tracing_and_stepping_take_the_last_expression() {
    check(
        0,
        "
        > (λx.(y)x)z
        (y)z
        > :trace
        1  β4     «(λx.(y)x)z»
        2  β2     («(λx.y)z»)(λx.x)z
        3  β1     (y)«(λx.x)z»
        =      (y)z
        > :step
        1  β4     «(λx.(y)x)z»
        > :step 2
        3  β1     (y)«(λx.x)z»
        > :back
        2  β2     («(λx.y)z»)(λx.x)z
        > :step 1e9
        =      (y)z
        > :step -9
        1  β4     «(λx.(y)x)z»
        > :back
        1  β4     «(λx.(y)x)z»
        ! note: this is the start
        > :step (^)[a]
        1  head   «(^)[a]»",
    );
}

#[test]
fn options_change_one_at_a_time() {
    check_in(
        &Folder::new(),
        &["repl", "--ascii", "--max-steps", "2"],
        3,
        r"
        > :set print lambda
        > λx.(f)x; (λx.(y)x)z
        \x.f x
        ! error: no result within 2 steps (:set max-steps)
        > :set --max-steps=x
        ! error: `x` is not a value for `max-steps`
        > :set max-steps default
        > :set ascii off
        > :set no-prelude
        > λx.(λx.(not)x)x
        λx.not x",
    );
}

#[test]
fn every_syntax_works() {
    check(
        0,
        r"
        > :set syntax colon
        > (λx.f : x)
        >   : a
        f : a
        > :set syntax lambda
        > K = \x y.
        >   x
        > K a
        >   b
        a
        > :set syntax blc
        > 0100100010
        0010
        > :set syntax scheme
        > (define (f x)
        >   (g x))
        > (define (g x) (* x x))
        > (list (f 3) #t)
        (9 #t)
        > :defs
        f
        g
        > :set syntax fl
        > let x = 1 in
        > x + 1
        2
        > :step 1
        2  arith    «1 + 1»
        > :set semantics translation
        > #2 (1, 2)
        2",
    );
}

#[test]
fn a_loaded_file_runs_and_sets_the_syntax() {
    let folder = Folder::new().with("my k.lam", "K = \\x y.x\nK a b").with("k.scm", "(define k 2)");
    check_in(
        &folder,
        &["repl", "k.scm"],
        2,
        r#"
        > (+ k 1)
        3
        > :load "my k.lam"
        a
        > K (f c) d
        f c
        > :l nowhere.srl
        ! error: cannot read nowhere.srl: No such file or directory"#,
    );
}

#[test]
fn reloading_renews_the_files_and_what_was_typed_after_them() {
    let folder = Folder::new().with("p.srl", "let a = 1\nlet old = 0");
    let mut command = folder.command(&["repl", "p.srl"]);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut results = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut ask = |entries: &str| {
        writeln!(stdin, "{entries}\n[b, old]").unwrap();
        results.next().unwrap().unwrap()
    };
    assert_eq!(ask("let b = [a]"), "[[1], 0]");
    std::fs::write(folder.path("p.srl"), "let a = 2; (").unwrap();
    assert_eq!(ask(":reload"), "[[1], 0]");
    std::fs::write(folder.path("p.srl"), "let a = 3").unwrap();
    assert_eq!(ask(":reload"), "[[3], old]");
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn the_graph_is_that_of_the_state_on_show() {
    let (folder, term) = (Folder::new().with("p.srl", "let a = b"), "(λx.(x)x)(f)y");
    let input =
        format!(":step {term}\n:step 2\n:graph -o g.svg\n:graph {term} -o g.dot\n:graph -o p.srl");
    let stderr = folder.pipe(&["repl", "p.srl"], &input).stderr;
    assert_eq!(stderr.lines().next(), Some("error: p.srl is also an input"));
    let saved = |name| std::fs::read_to_string(folder.path(name)).unwrap();
    assert_eq!(
        saved("g.svg"),
        folder.srl(&["graph", "-e", term, "--step", "2", "--format", "svg"]).stdout
    );
    assert_eq!(saved("g.dot"), folder.srl(&["graph", "-e", term]).stdout);
}

#[test]
fn statistics_are_those_of_the_last_result() {
    let stdout = Folder::new().pipe(&[], "(λx.(y)x)z\n:stats").stdout;
    let words: Vec<_> = stdout.split_whitespace().take(9).collect();
    assert_eq!(words, ["(y)z", "steps", "3", "beta1", "1", "beta2", "1", "beta4", "1"]);
}

#[test]
fn a_long_input_and_many_entries_are_read() {
    let chain: Vec<_> = (0..10_000).map(|n| format!("let d{} = [d{n}]\nx\n", n + 1)).collect();
    let input = format!("{}(length)[\n{}1]\nend", chain.concat(), "1,\n".repeat(50_000));
    assert_eq!(Folder::new().pipe(&[], &input).stdout, "x\n".repeat(10_000) + "50001\nend\n");
}

#[test]
fn no_binder_captures_a_free_variable_of_the_last_result() {
    check(
        0,
        "
        > :set no-warnings
        > (g)h
        (g)h
        > λg.λh.((it)g)h
        λg1.λh1.(((g)h)g1)h1",
    );
}

#[test]
fn it_is_the_last_result_unless_the_user_defines_it() {
    check(
        0,
        "
        > ((*)6)7
        42
        > let kept = [it, it]
        > (succ)it
        43
        > :reload
        ! note: no file has been loaded
        > [it, kept, λit.it]
        [43, [42, 42], λit.it]
        > let it = a
        > b
        b
        > [it]
        [a]
        > :set syntax scheme
        > (list 1 2)
        (1 2)
        > (cdr it)
        (2)
        > (car it)
        2",
    );
}

#[test]
fn free_lists_the_free_variables() {
    check(
        0,
        "
        > let open = (y)z
        > :free [λx.(x)open, x, map]
        {x, y, z}
        > :free λx.x
        {}",
    );
}

#[test]
fn the_user_picks_a_redex_and_opens_a_step() {
    check(
        2,
        "
        > :set syntax lambda
        > :set steps whole
        > :redexes (λx.f x) ((λy.y) a)
        1  β      «(λx.f x) ((λy.y) a)»
        2  β      (λx.f x) «((λy.y) a)»
        > :pick 2
        2  β      «(λx.f x) a»
        > :inside
        1  β4     «(λx.f x) a»
        2  β2     «(λx.f) a» ((λx.x) a)
        3  β1     f «((λx.x) a)»
        =      f a
        > :pick 7
        ! error: there is no redex 7",
    );
}

#[test]
fn a_state_is_the_same_from_either_side() {
    for steps in ["small", "whole"] {
        let input =
            format!(":step 5 3 (\\x.x) a\n{}{}", ":step 13\n".repeat(15), ":back 13\n".repeat(15));
        let output = Folder::new().pipe(&["repl", "--syntax", "lambda", "--steps", steps], &input);
        let states: Vec<_> = output.stdout.lines().collect();
        assert!(states.len() == 31 && states[0] != states[15], "{output:?}");
        assert!(states.iter().eq(states.iter().rev()), "{output:?}");
    }
}
