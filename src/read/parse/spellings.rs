//! Other people's ways to write a pure term. Each is respelled in as many bytes before the grammar
//! sees it, and only where the text would otherwise be an error.

use std::borrow::Cow;
use std::iter::from_fn;
use std::ops::Range;

use super::latex;
use crate::read::Syntax;
use crate::text::letter::is_in_pure_name;

/// `code`, which has no comments, as the grammar of `syntax` wants it.
pub(in crate::read) fn respell(mut code: Cow<'_, str>, syntax: Syntax) -> Cow<'_, str> {
    if syntax == Syntax::Compact && latex::is_latex(&code) {
        code = latex::respell(&code).into();
    }
    if syntax.is_pure() && may_need_it(code.as_bytes()) {
        for (span, new) in edits(&code, syntax) {
            let new = format!("{new:0$}", span.len());
            code.to_mut().replace_range(span, &new);
        }
    }
    code
}

/// With no branch, it goes many bytes at a time.
#[expect(clippy::needless_bitwise_bool)]
fn may_need_it(code: &[u8]) -> bool {
    code.iter().zip(code.iter().skip(1)).fold(false, |found, (&a, &b)| {
        let is_word = (a == b'f') & ((b == b'n') | (b == b'u')) | (a == b'b') & (b == b'd');
        found | is_word | (b == b']') | (b == b'/') | (a == b'=') & (b == b'>')
    })
}

fn edits(code: &str, syntax: Syntax) -> Vec<(Range<usize>, &'static str)> {
    let (mut edits, mut brackets) = (Vec::new(), Vec::new());
    // In a row of names: whether a λ comes before it, and else its first `lambda`, `fun` or `fn`.
    let (mut is_bound, mut keyword) = (false, None::<Range<usize>>);
    let mut last = 0..0;
    for span in words(code) {
        let word = &code[span.clone()];
        let opener = keyword.clone().filter(|it| *it != last);
        match word {
            "lambda" | "fun" | "fn" if !is_bound => {
                keyword.take_if(|_| code[..span.start].ends_with('\n'));
                keyword.get_or_insert(span.clone());
            }
            "in" => keyword = None,
            _ if word.starts_with(is_in_pure_name) => {}
            "=>" if is_bound => edits.push((span.clone(), ".")),
            "." | ":" | "->" | "=>" | "→" | "↦" if let Some(opener) = opener => {
                edits.extend([(opener, "\\"), (span.clone(), ".")]);
            }
            "(" | "[" => brackets.push(span.clone()),
            // A file of derivations that has a list needs another syntax, and should be told so.
            ")" | "]" => {
                let open = brackets.pop().filter(|it| &code[it.clone()] == "[" && word == "]");
                if let Some(open) = open.filter(|_| syntax != Syntax::Elsa) {
                    edits.extend([(open, "("), (span.clone(), ")")]);
                }
            }
            // TAPL's programs declare a free variable by `x/;`.
            "/" if code[span.end..].trim_start().starts_with(';') && starts_item(code, &last) => {
                edits.push((last.start..span.end, ""));
            }
            _ => {}
        }
        if !word.starts_with(is_in_pure_name) {
            (is_bound, keyword) = (matches!(word, "\\" | "λ"), None);
        }
        last = span;
    }
    edits
}

fn starts_item(code: &str, name: &Range<usize>) -> bool {
    let before = code[..name.start].trim_end();
    code[name.clone()].starts_with(is_in_pure_name) && (before.is_empty() || before.ends_with(';'))
}

fn words(code: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    from_fn(move || {
        let rest = code[end..].trim_start();
        let (start, first) = (code.len() - rest.len(), rest.chars().next()?);
        end = start
            + if is_in_pure_name(first) {
                rest.find(|it| !is_in_pure_name(it) && it != '#').unwrap_or(rest.len())
            } else if ["->", "=>", ":="].iter().any(|it| rest.starts_with(it)) {
                2
            } else {
                first.len_utf8()
            };
        Some(start..end)
    })
}
