//! Traces as LaTeX and as a web page. `tests/browser` runs the page.

use std::collections::HashMap;

use super::{FACTORIAL, run, traces};
use crate::command::Folder;

/// The items of a derivation.
fn items(options: &str, source: &str) -> Vec<String> {
    let latex = run(format!("trace --format latex {options}").trim(), source).stdout;
    assert!(
        latex.is_ascii() && latex.starts_with("\\begin{list}") && latex.ends_with("\\end{list}\n")
    );
    assert!(latex.lines().all(|line| line.len() < 1000));
    let items = latex.split("\n\\item").skip(1);
    items.map(|item| item.replace("\\end{list}", "").trim().into()).collect()
}

#[test]
fn latex_escapes_what_it_must() {
    for (options, source, math) in [
        ("", "((^)a)~", r"(({\wedge})a){\sim}"),
        ("", "(&)ab", r"(\&)\mathit{ab}"),
        ("", "αΩéß", r"{\alpha}{\Omega}\acute{e}{\textit{\ss}}"),
        ("", "名", r"{\scriptstyle\langle\mathrm{540D}\rangle}"),
        ("--syntax lambda --ascii", "\\a_b'.c", r"{\lambda}a\_b{}'.c"),
    ] {
        assert_eq!(items(options, source), [format!("[] ${math}$")]);
    }
}

#[test]
fn latex_stars_the_steps_that_it_hides() {
    let arrow =
        r"[{\scriptsize 3}\enspace$\stackrel{{\beta}2}{\longrightarrow}\;\longrightarrow^{*}$]";
    let all = items("--rules beta2", "(λx.(y)x)z");
    assert!(all[1].starts_with(r"[{\scriptsize 1}\enspace$\longrightarrow^{*}$]"));
    assert_eq!(all[2], format!("{arrow} $(y)z$"));
}

#[test]
fn latex_numbers_whole_steps_and_nothing_else() {
    let all = items("--syntax lambda --steps whole", "k = \\x y.x\nk y\n");
    let labels: Vec<_> = all.iter().map(|item| item.split_once("] $").unwrap().0).collect();
    let beta = r"[{\scriptsize 1}\enspace$\stackrel{{\beta}}{\longrightarrow}$";
    let unfolding = r"[{\makebox[1.6em]{$\stackrel{\makebox[0pt]{\scriptsize def}}{=}$}}";
    let renaming = r"[{\makebox[1.6em]{$\stackrel{{\alpha}}{=}$}}";
    assert_eq!(labels, ["[", unfolding, renaming, beta]);
    assert_eq!(
        items("--syntax lambda --steps whole", r"\a b.a b")[1],
        r"[{\makebox[1.6em]{$=$}}] $1$"
    );
}

#[test]
fn latex_is_closed_at_a_limit_and_has_no_long_line() {
    let source = format!("(λx.[x, {}])a", "名".repeat(5000));
    let all = items("--max-steps 1 --width 0", &source);
    assert_eq!(all[2], r"[$\longrightarrow$] $\cdots$");
}

#[test]
fn a_thousand_steps_stay_under_five_megabytes() {
    let scheme = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 10)";
    let srl = "(sum)((take)20)((filter)λn.(zero)((mod)n)2)((map)succ)(from)1";
    for (syntax, source) in [("srl", srl), ("scheme", scheme)] {
        let page = run(&format!("trace --format html --max-steps 1000 --syntax {syntax}"), source);
        assert_eq!(traces(&page.stdout)[0]["frames"].as_array().unwrap().len(), 1001);
        assert!(page.stdout.len() < 5_000_000, "{}", page.stdout.len());
    }
}

#[test]
fn the_page_holds_every_expression_and_names_no_other_file() {
    let page = run("trace --format html", "(λx.x)a\n(^)[]").stdout;
    let endings: Vec<_> =
        traces(&page).iter().map(|trace| trace["end"]["message"].is_string()).collect();
    assert_eq!(endings, [false, true]);
    for outside in ["http", "src=", "url(", "@import \"", "\nimport "] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[cfg(unix)]
#[test]
fn names_stay_text_in_the_page() {
    let name = "<b>&.scm";
    let folder = Folder::new().with(name, "((lambda (<b>) (car <b>)) 1)");
    let page = folder.srl(&["trace", "--format", "html", name]).stdout;
    assert!(page.contains("<title>&lt;b&gt;&amp;.scm</title>") && !page.contains("<b>"));
}

#[test]
fn most_nodes_keep_their_columns() {
    let page = run("trace --format html", &format!("{FACTORIAL}(fact)5")).stdout;
    let (mut before, mut stayed, mut moved) = (HashMap::new(), 0, 0);
    for frame in traces(&page)[0]["frames"].as_array().unwrap() {
        let nodes = frame["graph"]["nodes"].as_array().unwrap();
        let now: HashMap<_, _> = nodes.iter().map(|it| (it[0].as_u64(), it[3].as_i64())).collect();
        assert_eq!(now.len(), nodes.len());
        stayed += now.iter().filter(|(id, x)| before.get(*id) == Some(*x)).count();
        moved += now.iter().filter(|(id, x)| before.get(*id).is_some_and(|old| old != *x)).count();
        before = now;
    }
    assert!(stayed > moved, "{stayed} stayed and {moved} moved");
}
