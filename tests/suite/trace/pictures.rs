//! `srl graph`.

use super::{FACTORIAL, exponential, run};

/// A node of an SVG picture.
#[derive(Debug)]
struct Drawn {
    label: String,
    class: String,
    x: i32,
    y: i32,
    half_width: i32,
}

struct Svg {
    nodes: Vec<Drawn>,
    /// The numbers in each edge's path.
    edges: Vec<Vec<i32>>,
    note: Option<String>,
}

fn numbers(text: &str) -> Vec<i32> {
    text.split(|it: char| it != '-' && !it.is_ascii_digit()).flat_map(str::parse).collect()
}

fn draw(options: &str, source: &str) -> Svg {
    let output = run(format!("graph --format svg {options}").trim(), source);
    let document = roxmltree::Document::parse(&output.stdout).unwrap();
    let of = |class| {
        let has =
            move |it: &roxmltree::Node| it.attribute("class").unwrap_or("").starts_with(class);
        document.descendants().filter(has)
    };
    let node = |group: roxmltree::Node| {
        let place = numbers(group.attribute("transform").unwrap());
        Drawn {
            label: group.last_child().unwrap().text().unwrap().into(),
            class: group.attribute("class").unwrap().into(),
            x: place[0],
            y: place[1],
            half_width: -numbers(group.first_child().unwrap().attribute("x").unwrap())[0],
        }
    };
    Svg {
        nodes: of("node").map(node).collect(),
        edges: of("edge").map(|path| numbers(path.attribute("d").unwrap())).collect(),
        note: of("note").next().map(|note| note.text().unwrap().into()),
    }
}

/// Compares the labels, row by row. A shared node has a `*`, and the redex a `!`.
#[track_caller]
fn check(options: &str, source: &str, expected: &str) {
    let mut nodes = draw(options, source).nodes;
    nodes.sort_by_key(|node| (node.y, node.x));
    let show = |node: &Drawn| {
        let sign = |class, sign| if node.class.contains(class) { sign } else { "" };
        [&node.label, sign("shared", "*"), sign("redex", "!")].concat()
    };
    let rows = nodes.chunk_by(|a, b| a.y == b.y);
    let rows: Vec<_> = rows.map(|row| row.iter().map(show).collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(rows.join(" | "), expected);
}

#[test]
fn labels_are_the_papers() {
    check("", "(λx.(y)x)z", ":! | λx z | : | y x");
    check("", "[a, -1]", ", | a , | -1 []");
    check("--step 1", "(λx.(y)x)z", ": | :! : | λx z λx z | y x");
    check("--step 1", "(λx.λy.(x)y)y", "λy1 | : | λx y | {y1/y}! | : | x y");
}

#[test]
fn subexpressions_are_drawn_once_and_leaves_for_each_use() {
    check("--step 5", "(λx.((+)x)x)((*)2)3", ": | : @ | + | :*! | : 3 | * 2");
    check("", "(x)x", ": | x x");
}

#[test]
fn definitions_are_named_unless_a_binder_has_the_name() {
    check("", "let i = λa.a; (i)i", ":! | i i");
    check("--expand", "let i = λa.a; (i)i", ":! | λa* | a");
    check("--step 1", "let i = λa.a; (λx.λi.x)i", "λi | :! | λx λa | x a");
}

#[test]
fn whole_steps_are_counted_and_drawn_as_a_tree() {
    let source = "let i = λa.a; (λx.(x)x)i";
    check("--steps whole --step 1", source, ": | i! i");
    check("--steps whole --step 1", "(λx.(x)x)(f)a", ": | : : | f a f a");
}

#[test]
fn nothing_overlaps_and_operators_leave_on_the_left() {
    let source = format!("{FACTORIAL}((take)3)((map)fact)(from)2");
    for step in (0..400).step_by(19) {
        let Svg { nodes, edges, .. } = draw(&format!("--expand --step {step}"), &source);
        for (place, a) in nodes.iter().enumerate() {
            let is_clear =
                |b: &Drawn| a.y != b.y || (a.x - b.x).abs() > a.half_width + b.half_width;
            assert!(nodes[..place].iter().all(is_clear), "step {step}: {a:?}");
        }
        for pair in edges.windows(2).filter(|pair| pair[0][..2] == pair[1][..2]) {
            assert!(pair[0][2] < pair[0][0] && pair[1][0] < pair[1][2], "step {step}: {pair:?}");
        }
        for edge in edges.iter().filter(|edge| edge.len() > 6) {
            let (lane, rows) = (edge[4], edge[5]..=edge[6]);
            let is_hit = |it: &Drawn| rows.contains(&it.y) && (it.x - lane).abs() <= it.half_width;
            assert!(!nodes.iter().any(is_hit), "step {step}: {edge:?}");
        }
    }
}

#[test]
fn a_large_graph_is_cut_around_its_redex() {
    let deep = format!("{}(λx.x)a", "(f)".repeat(50_000));
    for (source, step) in [(deep, 0), (exponential(), 300)] {
        let svg = draw(&format!("--max-drawn 30 --step {step}"), &source);
        assert!((20..=30).contains(&svg.nodes.len()), "{}", svg.nodes.len());
        assert_eq!(svg.nodes.iter().filter(|node| node.class.contains("redex")).count(), 1);
        assert_eq!(svg.note.unwrap(), "Cut at 30 nodes; … stands for the rest.");
    }
    assert_eq!(draw("--max-drawn 11", "[a, b, c, d, e]").note, None);
}

#[test]
fn names_stay_text() {
    check("", "&", "&");
    assert!(run("graph", "&").stdout.contains(r#"[label="&amp;""#));
    check("", &"n".repeat(1 << 20), "nnnnnnnnnnnnnnnnnnn…");
}

#[test]
fn dot_has_one_graph_for_each_expression_and_ordered_edges() {
    let dot = run("graph", "(f)a\nb").stdout;
    assert_eq!(dot.matches("digraph").count(), 2);
    let edges: Vec<_> = dot.lines().filter(|line| line.contains("->")).collect();
    assert_eq!(edges, ["  n0 -> n1 [tailport=sw];", "  n0 -> n2 [tailport=se];"]);
    assert_eq!(draw("", "(f)a\nb").nodes.len(), 4);
}

#[test]
fn an_early_end_is_drawn_but_a_limit_is_not() {
    let ended = run("graph --step 9", "(λx.x)a");
    assert_eq!(
        (ended.code, &*ended.stderr),
        (0, "note: <stdin>:1: the reduction ends at step 1\n")
    );
    assert_eq!(ended.stdout, run("graph --step 1", "(λx.x)a").stdout);
    let limited = run("graph --step 9 --max-steps 5", "(from)1");
    assert_eq!((limited.code, &*limited.stdout), (3, ""));
}

#[test]
fn a_remainder_under_the_binder_of_a_redex_is_the_one_drawn_red() {
    let svg = draw("--step 27", &format!("{FACTORIAL}(fact)100"));
    let of = |role| svg.nodes.iter().filter(move |node| node.class.contains(role));
    assert_eq!(of("stack").filter(|node| node.class.contains("abstraction")).count(), 1);
    assert!(of("stack").all(|above| of("redex").all(|redex| above.y < redex.y)));
}
