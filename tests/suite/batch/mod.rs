//! `srl batch` and `srl collide`.

mod collide;
mod rows;
mod streams;
mod work;

use crate::command::Folder;

/// Runs `command` on a file, and asserts all that it leaves. In `rows`, `|` stands for a tab.
#[track_caller]
fn check(command: &[&str], (name, text): (&str, &str), code: i32, rows: &str, stderr: &str) {
    let args = [command, &[name]].concat();
    Folder::new().with(name, text).check(&args, code, &rows.replace('|', "\t"), stderr);
}
