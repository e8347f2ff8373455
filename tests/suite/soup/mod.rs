//! `srl soup`, `srl generate`, and the library beneath them.

mod command;
mod course;
mod files;
mod generate;
mod instruments;

use srl::soup::{Btree, Generator, Population};

use crate::command::Folder;

fn random(count: usize) -> Population {
    Generator::Btree(Btree::default()).generate(count, 1).unwrap()
}

/// A folder with a hundred random terms in `p.srl`.
fn folder() -> Folder {
    Folder::new().with("p.srl", random(100).terms().map(|it| it.0 + "\n").collect::<String>())
}

/// The words of a command that has no quotes.
fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

/// One column of the rows.
fn column<'a>(rows: &'a str, name: &str) -> Vec<&'a str> {
    let mut rows = rows.lines().map(|row| row.split('\t'));
    let place = rows.next().unwrap().position(|it| it == name).unwrap();
    rows.map(|mut row| row.nth(place).unwrap()).collect()
}
