//! Snapshots and plots.

use std::fs;

use super::{column, folder, words};
use crate::command::Folder;

fn snapshots(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("s")).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn each_snapshot_starts_the_soup_of_its_row() {
    let folder = folder();
    let rows = folder.srl(&words("soup p.srl --collisions 1000 --every 600 --snapshots s")).stdout;
    let names = snapshots(&folder);
    assert_eq!(names, ["seed0-0000.srl", "seed0-0600.srl", "seed0-1000.srl"]);
    for (place, name) in names.iter().enumerate() {
        let again = folder.srl(&["soup", &format!("s/{name}"), "--collisions", "0"]).stdout;
        for field in ["members", "species", "entropy", "mean_size"] {
            assert_eq!(column(&again, field), [column(&rows, field)[place]]);
        }
    }
    let refused = folder.srl(&words("soup s/seed0-1000.srl --snapshots s"));
    assert!(refused.stderr.starts_with("error: s holds an input"), "{}", refused.stderr);
}

#[test]
fn a_plot_has_a_line_for_each_run_and_keeps_terms_as_text() {
    let folder = Folder::new().with("p.srl", "λx.& {1 50 0}\nλx.λy.x {1 50 0}");
    let output = folder.srl(&words("soup p.srl --collisions 2000 --every 1 --runs 3 --plot p.svg"));
    assert_eq!(output.code, 0);
    let svg = folder.read("p.svg");
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let lines: Vec<_> = picture.descendants().filter(|it| it.has_tag_name("polyline")).collect();
    assert_eq!(lines.len(), 6);
    let points: Vec<_> = lines[0].attribute("points").unwrap().split_whitespace().collect();
    assert!((200..=400).contains(&points.len()));
    assert!(points[0].starts_with("64.0,") && points[points.len() - 1].starts_with("684.0,"));
    assert!(picture.descendants().any(|it| it.text() == Some("λx1.&")));
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_state_reached() {
    use std::io::{BufRead, BufReader};

    let folder = folder();
    let command = "soup p.srl --collisions 1e15 --snapshots s --plot p.svg --runs 9 --jobs 1";
    let mut child = folder.spawn(&words(command));
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let start = [rows.next(), rows.next()].map(|row| row.unwrap() + "\n").concat();
    std::thread::sleep(std::time::Duration::from_millis(500));
    crate::command::interrupt(&child);
    let rows = start + &rows.collect::<Vec<_>>().join("\n");
    assert_eq!(crate::command::Output::of(child).code, 130);

    let [_, reached] = column(&rows, "collisions")[..] else { panic!("{rows}") };
    folder.srl(&["soup", "p.srl", "--collisions", reached, "--every", reached, "--snapshots", "t"]);
    let last = folder.read(&format!("s/{}", snapshots(&folder)[1]));
    assert_eq!(last, folder.read(&format!("t/seed0-{reached}.srl")));
    assert!(folder.read("p.svg").ends_with("</svg>\n"));
}

#[cfg(unix)]
#[test]
fn a_snapshot_that_does_not_fit_is_not_left_in_part() {
    let folder = folder();
    let output = folder.shell("trap '' XFSZ; ulimit -f 1; srl soup p.srl --snapshots s");
    assert_eq!(output.code, 2);
    assert!(output.stderr.starts_with("error: cannot write s/seed0-000000.srl: "));
    assert_eq!(snapshots(&folder), [""; 0]);
}

#[cfg(unix)]
#[test]
fn it_ends_when_nobody_reads_the_rows() {
    let output =
        folder().shell("srl soup p.srl --collisions 1e15 --every 1 --runs 1e9 | head -n 2");
    assert_eq!((output.stdout.lines().count(), &*output.stderr), (2, ""));
}
