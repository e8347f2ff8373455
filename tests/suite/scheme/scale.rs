//! Deep, long and wide programs, and the limits.

use super::{check, srl};

const MANY: usize = 30_000;

#[test]
fn deep_and_long_data() {
    let deep = format!("{}{}", "(".repeat(MANY), ")".repeat(MANY));
    let long = format!("({}1)", "1 ".repeat(MANY));
    check(&[(&format!("'{deep}"), &deep), (&format!("'{long}"), &long), ("(* 500 400)", "200000")]);
}

#[test]
fn deep_and_long_forms() {
    let close = ")".repeat(MANY);
    check(&[
        (&format!("{}0{close}", "(+ 1 ".repeat(MANY)), "30000"),
        (&format!("(let ([x 7]) {}x{close})", "(let ([x x]) ".repeat(MANY)), "7"),
        (&format!("{}7{close}", "(if #f 0 ".repeat(MANY)), "7"),
        (&format!("{}7{} 8", "(define (f) ".repeat(MANY), ") 1".repeat(MANY)), "1\n8"),
        (&format!("(cond {} [else 7])", "[#f 0] ".repeat(MANY)), "7"),
        (&format!("(<= {})", "1 ".repeat(MANY)), "#t"),
        (&format!("{}{} 7", "#|".repeat(MANY), "|#".repeat(MANY)), "7"),
    ]);
}

#[test]
fn thousands_of_functions_in_one_ring() {
    let define =
        |i| format!("(define (f{i} l) (if (null? l) {} (f{} (cdr l))))\n", i % 7, (i + 1) % 3000);
    let ring: String = (0..3000).map(define).collect();
    check(&[(&format!("{ring} (f0 '({}))", "0 ".repeat(3004)), "4")]);
}

#[test]
fn reading_back_obeys_the_limits() {
    let tree = "(let grow ([n '(DEPTH)] [t 0]) (if (null? n) t (grow (cdr n) (cons t t))))";
    for (program, option, value) in [
        (&*tree.replace("DEPTH", &"0 ".repeat(80)), "--max-size", "100000000"),
        ("'(1 2 3)", "--max-size", "6"),
        ("(* 1000 1000)", "--max-steps", "10000"),
    ] {
        let output = srl("run", program, &[option, value]);
        assert_eq!((output.code, &*output.stdout), (3, ""), "{program}");
        assert!(output.stderr.contains(option), "{}", output.stderr);
    }
}

/// If each row took along the definitions above it, the total would grow sixteenfold.
#[test]
fn a_row_costs_the_same_under_any_number_of_definitions() {
    let totals = |count| {
        let lines = |i| format!("(define (f{i} x) {})\n(f{i} f{i})\n", i % 3);
        let output = srl("batch", &(0..count).map(lines).collect::<String>(), &["--json"]);
        let rows: Vec<serde_json::Value> =
            output.stdout.lines().map(|row| serde_json::from_str(row).unwrap()).collect();
        let values = rows.iter().map(|row| row["result"].as_str().unwrap());
        assert!(values.eq(["0", "1", "2"].into_iter().cycle().take(count)), "{}", output.stderr);
        ["peak_nodes", "steps"]
            .map(|it| rows.iter().map(|row| row[it].as_u64().unwrap()).sum::<u64>())
    };
    assert_eq!(totals(4800), totals(1200).map(|total| 4 * total));
}

#[test]
fn a_row_evaluates_every_value_above_it() {
    let values = (0..600).map(|i| format!("(define v{i} 1)")).collect::<Vec<_>>().join("\n") + "\n";
    let output = srl("batch", &format!("(define bad (car '()))\n{values}v7\n"), &[]);
    assert_eq!(output.stdout.split('\t').nth(1), Some("undefined"));
}
