//! Instructions, and the handout.

use super::{SHEET, sheet, verdicts};
use crate::command::Folder;

#[test]
fn a_bad_instruction_is_an_error_in_a_sheet_and_a_warning_in_check() {
    for (text, line, why) in [
        ("--! pionts 2\neval a : x", 1, "`pionts` is no instruction"),
        ("--! points -1\neval a : x", 1, "takes a number"),
        ("--! points NaN\neval a : x", 1, "takes a number"),
        ("--! arrows =b> ->\neval a : x", 1, "`->` is not a step"),
        ("--! strategy lazy\neval a : x", 1, "takes normal"),
        ("--! open\neval a : x", 1, "before a definition"),
        ("--! hidden\nlet i = λx.x eval a : x", 1, "is for a block"),
        ("--! default hidden\neval a : x", 1, "cannot be a default"),
        ("eval a : x\n--! default points 2\neval b : x", 2, "before the first"),
        ("eval a :\n--! hidden\nx eval b : x", 2, "not inside it"),
        ("eval a : x\n--! hidden", 2, "no definition or block follows"),
    ] {
        let folder = Folder::new().with("s.lc", text);
        for (args, code, level) in
            [(&["mark", "s.lc", "s.lc"][..], 2, "error"), (&["check", "s.lc"], 0, "warning")]
        {
            let output = folder.srl(args);
            assert_eq!(output.code, code, "{text}");
            let place = format!("{level}: s.lc:{line}:1: ");
            assert!(
                output.stderr.starts_with(&place) && output.stderr.contains(why),
                "{}",
                output.stderr
            );
        }
    }
}

#[test]
fn a_default_holds_unless_a_block_says_otherwise() {
    let step = "(λx y.x) y =b> λz.y";
    let text = format!(
        "--! default renaming implicit\neval a : {step}\n--! renaming explicit\neval b : {step}\neval c : {step}"
    );
    assert_eq!(verdicts(&text, &text), "ok invalid ok");
    assert_eq!(
        Folder::new().with("s.lc", &text).srl(&["check", "s.lc"]).stdout,
        "a\tok\nb\tinvalid\nc\tok\n"
    );
    assert_eq!(verdicts(&text, "eval a : (λx y.x) y =b> λy.y"), "invalid missing missing");
}

#[test]
fn a_handout_is_a_sheet_that_earns_nothing() {
    let handout = sheet(SHEET).handout();
    assert_eq!(verdicts(SHEET, &handout), "invalid unfinished missing missing");
    assert_eq!(verdicts(&handout, super::RIGHT), "ok ok ok");
    assert_eq!(Folder::new().with("h.lc", handout).srl(&["check", "h.lc"]).code, 1);
}

#[test]
fn a_handout_gives_nothing_away() {
    let text = "--! default points 2\n-- SECRET\n--! hidden\neval first : SECRET -- SECRET\n\
        let i = λx.x -- kept\n--! open\nlet f = {- SECRET -} λSECRET.\n  SECRET\n\n-- SECRET\n--! hidden\neval h : f SECRET =~> SECRET\n\
        eval steps : i a =d> (λx.x) a -- SECRET\n =a> (λSECRET.SECRET) a =*> a\nconf spelled : i =d> λx.x";
    let handout = sheet(text).handout();
    assert!(
        !handout.contains("SECRET") && handout.contains("-- kept") && handout.contains("points 2"),
        "{handout}"
    );
    assert_eq!(verdicts(&handout, &handout), "invalid invalid");
}

#[test]
fn a_hidden_test_that_the_model_fails_gets_a_warning() {
    assert_eq!(sheet(SHEET).warnings(), []);
    let warnings = sheet(&SHEET.replace("=~> 10", "=~> 11")).warnings();
    assert_eq!(warnings[0].message(), "the sheet itself fails its hidden test `ten`");
}

#[test]
fn an_instruction_after_an_item_on_its_line_is_refused() {
    let folder = Folder::new().with("s.lc", "eval a : SECRET --! hidden\neval b : x");
    let output = folder.srl(&["mark", "s.lc", "--handout"]);
    assert!(output.stdout.is_empty() && output.stderr.contains("line of its own"), "{output:?}");
}

#[test]
fn a_hidden_block_goes_with_its_comments_and_nothing_else() {
    const B: &str = "eval b : y\n  -- your steps go here\n";
    for (text, kept) in [
        ("--! hidden\n\neval h : x\n", "\n"),
        ("-- title\n\n-- SECRET\n--! hidden\n-- default SECRET\neval h : x\n", "-- title\n\n\n"),
        ("{- SECRET\n\nSECRET -}\n--! hidden\neval h : x\n", "\n"),
        ("--! hidden\n--! default points 2\neval h : x\n", "--! default points 2\n\n"),
        ("-- syntax: compact\n--! hidden\neval h : x\n", "-- syntax: compact\n\n"),
        ("--! hidden\neval h : x {- SECRET -} # SECRET\n  -- SECRET\n-- kept\n", "\n-- kept\n"),
        ("let i  = TODO -- kept\n--! hidden\neval h : x ", "let i  = TODO -- kept\n "),
        ("eval a : x ", "eval a : x\n  -- your steps go here\n "),
    ] {
        assert_eq!(sheet(&format!("{text}eval b : y")).handout(), format!("{kept}{B}"), "{text}");
    }
}

#[test]
fn a_hidden_test_that_needs_no_work_gets_a_warning() {
    let warnings = sheet("let F = λx.x\n--! hidden\neval h : F a =~> a").warnings();
    assert_eq!(warnings[0].message(), "even an empty file passes `h`");
}
