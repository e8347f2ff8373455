//! However the work is divided, the rows are the same.

use crate::command::Folder;

/// Quick terms, slow ones, bad ones, and lines that give no row.
fn folder() -> Folder {
    let lines = (0..1500).map(|n| match n % 50 {
        7 => "(from)0".to_owned(),
        11 => "# note".to_owned(),
        13 => format!("let d = {n}"),
        17 => "(".to_owned(),
        _ => format!("(λx.λy.((y)x)[d, x])((*){n})d"),
    });
    let lines: Vec<_> = lines.collect();
    Folder::new().with("terms.srl", lines.join("\n")).with("soup.srl", lines[8..30].join("\n"))
}

const COMMANDS: [&[&str]; 3] = [
    &["batch", "terms.srl", "--max-steps", "1e5"],
    &["collide", "soup.srl"],
    &["collide", "soup.srl", "--pairs", "1000", "--seed", "3"],
];

#[test]
fn the_number_of_threads_changes_nothing() {
    let folder = folder();
    for command in COMMANDS {
        let with = |jobs| folder.srl(&[command, &["--json", "--jobs", jobs]].concat());
        let alone = with("1");
        assert!(alone.stdout.lines().count() > 300);
        assert!(with("2") == alone && with("7") == alone, "{command:?}");
    }
}

#[test]
fn merged_shards_are_the_unsharded_output() {
    let folder = folder();
    for command in COMMANDS {
        let shard = |shard| folder.srl(&[command, &["--shard", shard]].concat()).stdout;
        let shards = ["1/3", "2/3", "3/3"].map(shard);
        let mut rows = shards.each_ref().map(|shard| shard.split_inclusive('\n'));
        let merged: String = (0..3).cycle().map_while(|turn| rows[turn].next()).collect();
        assert!(merged == folder.srl(command).stdout, "{command:?}");
        assert_eq!(merged.len(), shards.concat().len());
    }
}

#[test]
fn a_shard_with_no_rows_still_leaves_its_file() {
    let folder = Folder::new().with("p.srl", "a").with("out", "old");
    folder.check(&["batch", "p.srl", "--shard", "2/2", "-o", "out"], 0, "", "");
    assert_eq!(folder.read("out"), "");
}

#[test]
fn a_shard_is_the_same_rows_of_a_batch_and_of_collisions() {
    let folder = Folder::new().with("p.srl", "a\n".repeat(9)).with("q.srl", "a\n".repeat(3));
    let huge = format!("2/{}", u64::MAX);
    for (shard, places) in [
        ("2/3", &[1, 4, 7][..]),
        ("3/3", &[2, 5, 8]),
        ("4/5", &[3, 8]),
        ("10/12", &[]),
        (&huge, &[1]),
    ] {
        for command in [["batch", "p.srl"], ["collide", "q.srl"]] {
            let all = folder.srl(&command).stdout;
            let rows: Vec<_> = all.split_inclusive('\n').collect();
            let expected: String = places.iter().map(|&place: &usize| rows[place]).collect();
            assert_eq!(folder.srl(&[&command[..], &["--shard", shard]].concat()).stdout, expected);
        }
    }
}
