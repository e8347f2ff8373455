use super::check;
use crate::command::{Folder, srl};

const COMMANDS: [&str; 10] =
    ["run", "trace", "graph", "repl", "compile", "equal", "batch", "collide", "completions", "man"];

#[test]
fn every_command_has_help_with_an_example() {
    for command in COMMANDS {
        let help = srl(&[command, "--help"]);
        let (_, examples) = help.stdout.split_once("\nExample").expect(command);
        assert!(help.code == 0 && examples.contains("srl"), "{command}");
    }
}

#[test]
fn the_manual_and_the_completions_cover_every_command() {
    let page = srl(&["man"]).stdout;
    assert!(page.contains(".TH srl 1") && page.contains(r"\-\-max\-steps <N>"));
    for command in COMMANDS {
        assert!(page.contains(&format!(".SH \"SRL {}\"", command.to_uppercase())), "{command}");
    }
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = srl(&["completions", shell]).stdout;
        assert!(COMMANDS.iter().chain(&["max-steps"]).all(|word| script.contains(word)), "{shell}");
    }
}

#[test]
fn an_absurd_value_is_told_what_would_do() {
    let count = "write a whole number from 0 to 1e19, such as 5000 or 1e6";
    let seconds = "write a number of seconds from 0 to 1e9, such as 2.5";
    let shard = "write K/N with K from 1 to N, such as 2/8";
    for (option, values, advice) in [
        ("--max-steps <N>", &["-1", "1.5", "1e20", "99999999999999999999", ""][..], count),
        ("--pairs <N>", &["-1", "many"], count),
        ("--timeout <SECONDS>", &["-1", "1e300", "nan", "inf"], seconds),
        ("--shard <K/N>", &["0/0", "0/2", "3/2", "2"], shard),
        ("--jobs <N>", &["1000000"], "1000000 is not in 0..=1024"),
    ] {
        for value in values {
            let stderr = format!(
                "error: invalid value '{value}' for '{option}': {advice}\n\n\
                 For more information, try '--help'.\n"
            );
            check(&["collide", "-", option.split(' ').next().unwrap(), value], 2, "", &stderr);
        }
    }
}

#[test]
fn a_negative_count_is_a_value_and_not_an_option() {
    for [command, option] in [["trace", "--from"], ["trace", "--width"], ["graph", "--step"]] {
        let stderr = srl(&[command, option, "-1"]).stderr;
        assert!(stderr.starts_with("error: invalid value '-1'"), "{stderr}");
    }
}

#[test]
fn an_argument_is_repeated_briefly_and_as_text() {
    let hostile = format!("\u{1b}[2J{}", "x".repeat(20_000));
    let option = format!("--{hostile}");
    for args in
        [&[&*hostile][..], &["run", &hostile], &["run", &option], &["run", "--to", &hostile]]
    {
        let stderr = srl(args).stderr;
        assert!(stderr.contains(r"\u{1b}[2Jxx") && stderr.len() < 1000, "{stderr}");
    }
}

#[test]
fn a_file_in_place_of_a_command_is_told_how_to_run() {
    let output = Folder::new().with("p.srl", "a").srl(&["p.srl"]);
    assert_eq!(output.code, 2);
    assert!(output.stderr.contains("tip: to run the file, write 'srl run p.srl'"));
}

#[test]
fn choices_that_contradict_each_other_are_refused() {
    for command in [
        &["run", "-e", "a"][..],
        &["trace", "-e", "a"],
        &["equal", "a", "a"],
        &["batch", "-"],
        &["repl"],
    ] {
        let output = srl(&[command, &["--steps", "small", "--strategy", "name"]].concat());
        assert!(output.code == 2 && output.stderr.contains("whole steps only"), "{command:?}");
    }
}
