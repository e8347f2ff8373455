//! Runs the commands in the docs, and compares their output and their pictures.
//!
//! `UPDATE_DOCS=1 cargo test docs::` also writes what they give. A page that this changes still
//! fails, so that the setting can never hide a difference: run it again until all pass.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::command::Folder;

#[test]
fn the_readme_is_true() {
    check("../README.md");
}

#[test]
fn the_manual_is_true() {
    let files = fs::read_dir(docs()).unwrap().map(|entry| entry.unwrap().path());
    let pages =
        files.filter(|path| fs::read_to_string(path).is_ok_and(|it| it.contains("```console")));
    let checked = pages.inspect(|page| check(page.file_name().unwrap().to_str().unwrap())).count();
    assert!(checked >= 8);
}

/// In a `console` block, what follows a `$` line is its output. An `srl` block is a file, named by
/// its first comment. Each picture must have been drawn by a command before it.
fn check(name: &str) {
    let page = fs::read_to_string(docs().join(name)).unwrap();
    let (folder, mut fresh, mut commands) = (Folder::new(), Vec::new(), 0);
    std::os::unix::fs::symlink(docs().with_file_name("examples"), folder.path("examples")).unwrap();
    for part in page.split("```") {
        if let Some(block) = part.strip_prefix("console\n") {
            let lines = block.lines().filter_map(|line| line.strip_prefix("$ "));
            let runs: Vec<_> = lines.map(|line| run(line, &folder)).collect();
            commands += runs.len();
            fresh.push(format!("console\n{}", runs.concat()));
            continue;
        }
        if let Some(file) = part.strip_prefix("srl\n") {
            let name = file.lines().next().unwrap().strip_prefix("# ").unwrap();
            fs::write(folder.path(name), file).unwrap();
        }
        for link in part.split("](pictures/").skip(1) {
            let name = link.split_once(')').unwrap().0;
            let drawn = fs::read_to_string(folder.path(name)).unwrap();
            compare(&docs().join("pictures").join(name), &drawn);
        }
        fresh.push(part.into());
    }
    assert!(commands > 0);
    compare(&docs().join(name), &fresh.join("```"));
}

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")
}

/// A command and its output, as a terminal without colour shows them. If it fails, a comment after
/// it gives its exit code.
fn run(line: &str, folder: &Folder) -> String {
    const COMMENT: &str = "   # exit code ";
    let line = line.rsplit_once(COMMENT).map_or(line, |(command, _)| command);
    let output = folder.shell(&format!("exec 2>&1; {line}"));
    let comment =
        if output.code == 0 { String::new() } else { format!("{COMMENT}{}", output.code) };
    format!("$ {line}{comment}\n{}", output.stdout)
}

fn compare(path: &Path, fresh: &str) {
    let kept = fs::read_to_string(path).unwrap_or_default();
    if env::var_os("UPDATE_DOCS").is_some_and(|value| value == "1") && kept != fresh {
        fs::write(path, fresh).unwrap();
    }
    for (kept, fresh) in kept.split('\n').zip(fresh.split('\n')) {
        assert_eq!(kept, fresh, "in {}", path.display());
    }
    assert_eq!(kept.len(), fresh.len(), "in {}", path.display());
}
