//! Sessions on a pseudo-terminal.

use crate::command::{Folder, Terminal};

const UP: &str = "\x1b[A";

impl Terminal {
    fn repl(folder: &Folder) -> Self {
        let mut user = Self::open(folder, &[], false);
        user.sees("srl> ");
        user
    }

    /// Ends a line, and waits for the answer and the next prompt, before which keys would be lost.
    #[track_caller]
    fn enters(&mut self, keys: &str, answer: &str) -> &mut Self {
        self.types(keys).types("\r").sees("\n").sees(answer).sees("> ")
    }

    #[track_caller]
    fn leaves(&mut self) {
        assert_eq!(self.types("\x04").ends().0, 0);
    }
}

#[test]
fn unfinished_input_goes_on_until_it_is_whole_or_given_up() {
    let folder = Folder::new();
    let mut user = Terminal::repl(&folder);
    user.types("((+)20)\r").sees("   | ").sees("expected an operand").enters("22", "42");
    user.types("(f)(x)\r").sees("   | ").enters("", "hint: write `(f)x`");
    user.types("[a,\r").sees("   | ").types("\x03").sees("srl> ").enters("(^)[7]", "7");
    user.leaves();
}

#[test]
fn tab_completes_names_commands_options_and_files() {
    let folder = Folder::new().with("my program.srl", "let answer = 42");
    let mut user = Terminal::repl(&folder);
    user.enters(":lo\t my\t", "").enters("(rev\t)[ans\t, 0]", "[0, 42]");
    user.enters(":set syn\t sch\t", "scheme").enters("(define (square x) (* x x))", "");
    user.enters("(squ\t 9)", "81").leaves();
}

#[test]
fn history_outlasts_the_session() {
    let folder = Folder::new();
    Terminal::repl(&folder).types("((*)6)\r").sees("   | ").enters("7", "42").leaves();
    Terminal::repl(&folder).enters(UP, "42").leaves();
}

#[test]
fn ctrl_c_stops_the_reduction_and_keeps_the_definitions() {
    let folder = Folder::new();
    let mut user = Terminal::repl(&folder);
    user.enters("let k = 41", "").enters(":set max-steps 0", "");
    user.types("(^)[((+)k)100]; (length)(from)0\r").sees("141");
    user.types("\x03").sees("interrupted").sees("srl> ");
    user.enters("(succ)k", "42").leaves();
}

#[test]
fn ctrl_c_stops_a_long_result() {
    let folder = Folder::new();
    let mut user = Terminal::repl(&folder);
    user.enters(":set max-size 0", "");
    user.types(&format!("(\\d.{}a)\\x.[x, x]\r", "(d)".repeat(40))).sees("[a, a]");
    user.types("\x03").sees("interrupted").sees("srl> ").leaves();
}

#[test]
fn enter_takes_the_next_step() {
    let folder = Folder::new();
    let mut user = Terminal::repl(&folder);
    user.enters(":step ((+)1)(^)[20]", "1  head").enters("", "2  arith").enters("", "=      21");
    user.enters(":back", "2  arith").leaves();
}

#[test]
fn a_command_without_its_colon_is_told_so() {
    Terminal::repl(&Folder::new()).enters("quit", "commands start with a colon").leaves();
}
