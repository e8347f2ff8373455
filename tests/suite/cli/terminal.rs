//! Colour and progress, on a pseudo-terminal.

use rexpect::session::{PtySession, spawn_command};

use super::ENDLESS;
use crate::command::Folder;

fn start(folder: &Folder, args: &[&str], no_color: &str) -> PtySession {
    let mut command = folder.command(args);
    command.env("TERM", "xterm").env("NO_COLOR", no_color).env_remove("CLICOLOR");
    spawn_command(command, Some(60_000)).unwrap()
}

#[test]
fn errors_are_coloured_unless_that_is_turned_off() {
    let folder = Folder::new();
    let coloured = |no_color| {
        let shown = start(&folder, &["run", "-e", "("], no_color).exp_eof().unwrap();
        assert!(shown.contains("never closed"));
        shown.contains('\u{1b}')
    };
    assert_eq!(["", "1"].map(coloured), [true, false]);
}

#[test]
fn long_work_shows_its_progress() {
    let folder =
        Folder::new().with("p.srl", "a").with("slow.srl", format!("{ENDLESS}\n").repeat(9999));
    for (args, progress) in [
        (&["run", "-e", ENDLESS, "--max-steps", "0"][..], r"[\d,]+ steps in \d+ s; Ctrl-C stops"),
        (&["batch", "slow.srl", "-j1", "--max-steps", "0"], r"\] 0%, .* 0 rows in"),
        (&["collide", "p.srl", "--pairs", "1e12", "-j1", "-o", "/dev/null"], r"\] 0%, .* rows in"),
    ] {
        let mut session = start(&folder, args, "1");
        session.exp_regex(progress).unwrap();
        session.send_control('c').unwrap();
        session.exp_string("interrupted").unwrap();
    }
}

#[test]
fn a_terminal_is_not_read_unasked() {
    let folder = Folder::new();
    let shown = start(&folder, &["run"], "1").exp_eof().unwrap();
    assert!(shown.starts_with("error: there is nothing to read"), "{shown}");
}
