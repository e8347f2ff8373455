//! What the page knows about each step.

use serde_json::{Value, json};

use super::{FACTORIAL, run, traces};

const MARK: u64 = 1;
const BINDER: u64 = 3;
const VARIABLE: u64 = 4;

fn page(options: &str, source: &str) -> Value {
    traces(&run(format!("trace --format html {options}").trim(), source).stdout).remove(0)
}

fn frames(options: &str, source: &str) -> Vec<Value> {
    page(options, source)["frames"].as_array().unwrap().clone()
}

/// The text of a term, with the signs that `around` gives for each tag.
fn render(term: &Value, around: impl Fn(u64) -> [String; 2]) -> String {
    let (mut text, mut open) = (String::new(), Vec::new());
    for piece in term.as_array().unwrap() {
        text += &match piece.as_u64() {
            None => piece.as_str().unwrap().into(),
            Some(0) => open.pop().unwrap(),
            Some(tag) => {
                let [start, end] = around(tag);
                open.push(end);
                start
            }
        };
    }
    assert!(open.is_empty());
    text
}

fn plain(term: &Value) -> String {
    render(term, |_| Default::default())
}

fn marked(term: &Value) -> String {
    render(term, |tag| if tag == MARK { ["«".into(), "»".into()] } else { Default::default() })
}

/// With the text of the rule's letter at `place` in angle brackets.
fn with_part(term: &Value, place: u64) -> String {
    render(
        term,
        |tag| if tag == place << 3 | 2 { ["<".into(), ">".into()] } else { Default::default() },
    )
}

#[test]
fn the_rule_and_its_letters_are_in_the_notation_of_the_term() {
    let frame = &frames("--syntax lambda", r"(\n.f n (g n)) (a b)")[0];
    assert_eq!(frame["rule"][1], "(λx.E₁ E₂) E₃ → (λx.E₁) E₃ ((λx.E₂) E₃)");
    assert_eq!(frame["parts"], json!([["x", "n"], ["E₁", "f n"], ["E₂", "g n"], ["E₃", "a b"]]));
    assert_eq!(with_part(&frame["after"], 3), "(λn.f n) <(a b)> ((λn.g n) <(a b)>)");
}

#[test]
fn letters_are_found_inside_a_name_a_remainder_a_renaming_and_a_list() {
    for (source, at, parts) in [
        ("let k = λa.λb.a; (k)k", 0, json!([["x", "a"], ["y", "b"], ["E₁", "a"], ["E₂", "k"]])),
        ("(λa.(b)a)c", 1, json!([["x", "a"], ["E₁", "b"], ["E₂", "c"]])),
        ("(λa.λb.(a)b)b", 1, json!([["z", "b1"], ["x", "b"], ["E₁", "a"], ["E₂", "b"]])),
        ("(~)[a, b, c]", 0, json!([["E₁", "a"], ["E₂", "b"]])),
        ("(λa.[a])b", 0, json!([["x", "a"], ["E₁", "a"], ["F", "b"]])),
    ] {
        assert_eq!(frames("", source)[at]["parts"], parts, "{source}");
    }
}

#[test]
fn beta3_is_stated_with_a_renaming_only_if_it_makes_one() {
    let statement = |source| frames("", source)[0]["rule"][1].clone();
    assert_eq!(statement("(λx.λy.x)a"), "(λx.λy.E₁)E₂ → λy.(λx.E₁)E₂");
    assert_eq!(statement("(λx.λy.x)y"), "(λx.λy.E₁)E₂ → λz.(λx.{z/y}E₁)E₂");
}

#[test]
fn the_term_after_a_step_is_the_next_with_its_change_marked() {
    let source = format!("{FACTORIAL}((λx.λy.[(x)y, (fact)1])y)(^)((&)a)[]");
    for options in ["", "--steps whole", "--print colon", "--strategy value"] {
        let all = frames(format!("--expand --width 0 --max-steps 40 {options}").trim(), &source);
        assert!(all.len() > 10);
        for pair in all.windows(2) {
            assert_eq!(plain(&pair[0]["after"]), plain(&pair[1]["term"]));
            let count = |term| marked(term).matches('«').count();
            assert!(count(&pair[0]["after"]) > 0 && count(&pair[0]["term"]) > 0, "{}", pair[0]);
        }
    }
    assert_eq!(marked(&frames("", "let s = ((*)2)3; [s, 6, s]")[0]["after"]), "[«6», 6, «6»]");
    assert_eq!(marked(&frames("--syntax fl", "1 + 2 * 3")[0]["after"]), "1 + «6»");
}

#[test]
fn a_whole_step_shows_where_its_operand_went_and_holds_its_small_steps() {
    let frame = &frames("--syntax lambda --steps whole", r"g ((\x.x (\x.x) x) a) a")[0];
    assert_eq!(with_part(&frame["term"], 0), "g ((λ<x>.<x> (λx.x) <x>) a) a");
    assert_eq!(with_part(&frame["after"], 2), "g (<a> (λx.x) <a>) a");
    assert_eq!(frame["small"], json!({ "count": 5, "rules": ["β4", "β1", "β4", "β1", "β2"] }));
    let inside = frame["inside"]["frames"].as_array().unwrap();
    assert_eq!((inside.len(), plain(&inside[5]["term"])), (6, "a (λx.x) a".into()));
}

#[test]
fn each_variable_is_tied_to_its_own_binder() {
    let numbered = |tag: u64| match tag & 7 {
        BINDER | VARIABLE => [String::new(), format!("#{}", tag >> 3)],
        _ => Default::default(),
    };
    for (options, source, at, expected) in [
        ("", "λx.((x)λx.x)y", 0, "λx#0.((x#0)λx#4.x#4)y"),
        ("--print debruijn", "λx.λy.x", 0, "λ#0λ#12#0"),
        ("", "(λx.λy.(x)y)y", 1, "λy1#0.(λx#1.{y1#0/y#2}(x#1)y#2)y"),
    ] {
        assert_eq!(render(&frames(options, source)[at]["term"], numbered), expected);
    }
}

#[test]
fn text_and_picture_agree_on_names() {
    let scheme = "((lambda (f my-x) (lambda (z) (+ (f my-x) z))) (lambda (n) n) 2)";
    for (options, source) in
        [("", "((λx.λy.λy1.((x)y)y1)y)y1"), ("--syntax scheme --to nf", scheme)]
    {
        for frame in frames(format!("--width 0 --max-drawn 999 {options}").trim(), source) {
            let text = plain(&frame["term"]);
            let words = |text: &str| -> Vec<String> {
                let words = text.split(|it: char| !it.is_ascii_alphanumeric());
                words.filter(|it| !it.is_empty()).map(String::from).collect()
            };
            for node in frame["graph"]["nodes"].as_array().unwrap() {
                let label = node[1].as_str().unwrap();
                assert!(
                    words(label).iter().all(|it| words(&text).contains(it)),
                    "{label} in {text}"
                );
            }
        }
    }
}

#[test]
fn a_page_ends_with_the_value_of_scheme_and_its_warnings() {
    let end = &page("--syntax scheme", "(+ 2 3)")["end"];
    assert_eq!((&end["value"], &end["warnings"]), (&json!("5"), &json!([])));
    assert!(end["remark"].as_str().unwrap().contains("redexes"));
    assert!(page("--syntax scheme", "(- 2 3)")["end"]["warnings"][0].is_string());
}

#[test]
fn a_rule_is_written_in_the_notation_of_the_term() {
    for (notation, beta4) in [
        ("srl", "(λx.(E₁)E₂)E₃ → ((λx.E₁)E₃)(λx.E₂)E₃"),
        ("lambda", "(λx.E₁ E₂) E₃ → (λx.E₁) E₃ ((λx.E₂) E₃)"),
        ("colon", "(λx.E₁ : E₂) : E₃ → ((λx.E₁) : E₃) : (λx.E₂) : E₃"),
    ] {
        let page = super::run(&format!("trace --format html --print {notation}"), "(λx.(x)x)a");
        assert_eq!(super::traces(&page.stdout)[0]["frames"][0]["rule"][1], beta4);
    }
}
