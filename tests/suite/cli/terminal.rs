//! Colour and progress, on a pseudo-terminal.

use super::ENDLESS;
use crate::command::{Folder, Terminal};

#[test]
fn errors_are_coloured_unless_that_is_turned_off() {
    let folder = Folder::new();
    let coloured = |colour| {
        let (_, shown) = Terminal::open(&folder, &["run", "-e", "("], colour).ends();
        assert!(shown.contains("never closed"));
        shown.contains('\u{1b}')
    };
    assert_eq!([true, false].map(coloured), [true, false]);
}

#[test]
fn long_work_shows_its_progress() {
    let folder =
        Folder::new().with("p.srl", "a").with("slow.srl", format!("{ENDLESS}\n").repeat(9999));
    for (args, [first, second]) in [
        (&["run", "-e", ENDLESS, "--max-steps", "0"][..], [" steps in ", " s; Ctrl-C stops"]),
        (
            &["generate", "btree", "--nodes", "10000", "--count", "1e7"],
            [" terms from ", " draws in"],
        ),
        (&["batch", "slow.srl", "-j1", "--max-steps", "0"], ["] 0%, ", " 0 rows in"]),
        (
            &["collide", "p.srl", "--pairs", "1e12", "-j1", "-o", "/dev/null"],
            ["] 0%, ", " rows in"],
        ),
    ] {
        let mut user = Terminal::open(&folder, args, false);
        user.sees(first).sees(second).types("\x03").sees("interrupted");
        assert_eq!(user.ends().0, 130);
    }
}

#[test]
fn a_terminal_is_not_read_unasked() {
    let folder = Folder::new();
    let (_, shown) = Terminal::open(&folder, &["run"], false).ends();
    assert!(shown.starts_with("error: there is nothing to read"), "{shown}");
}
