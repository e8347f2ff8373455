//! Which notation a rejected text is really in.

use crate::syntax::Syntax;
use crate::syntax::parse::accepts;
use crate::text::Source;

/// A longer text is not worth parsing again for a hint.
const MAX_BYTES: usize = 1 << 20;

/// The value of `--syntax` that seems to read `source`, other than the one that was `tried`.
pub(super) fn other_notation(source: &Source, tried: Option<&str>) -> Option<&'static str> {
    // Much Scheme and FL happens to be a term too, so ask for a sign that they lack.
    let text = source.text();
    let may_be_term = match tried {
        Some("scheme") => text.contains(['λ', '\\']) && text.contains('.'),
        Some(_) => text.contains(['[', '^', '~', '&', '?']),
        None => true,
    };
    notation(source)
        .filter(|&name| Some(name) != tried && (may_be_term || matches!(name, "scheme" | "fl")))
}

fn notation(source: &Source) -> Option<&'static str> {
    let text = source.text();
    if text.len() > MAX_BYTES {
        return None;
    }
    let code = text.lines().filter(|line| !line.starts_with("# "));
    let code = code.filter_map(|line| line.split("--").next());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '\\'));
    let has = |word| words.clone().any(|it| it == word);
    if accepts(source, Syntax::Srl) {
        Some("srl")
    } else if text.contains(':') && accepts(source, Syntax::Colon) {
        Some("colon")
    } else if is_scheme(text) {
        Some("scheme")
    } else if has("letrec") || has("if") && has("then") && has("else") {
        Some("fl")
    } else if accepts(source, Syntax::Lambda) {
        Some("lambda")
    } else {
        let computes = [" + ", " - ", " * ", " < ", "#1", "#2"].iter().any(|it| text.contains(it));
        (computes && has("let") && has("in")).then_some("fl")
    }
}

fn is_scheme(text: &str) -> bool {
    const FORMS: [&str; 14] = [
        "define", "lambda", "let", "let*", "letrec", "if", "cond", "cons", "car", "cdr", "+", "-",
        "*", "=",
    ];
    let lines = text.lines().map(str::trim_start);
    let mut code = lines.filter(|line| !line.is_empty() && !line.starts_with([';', '#']));
    let is_form =
        |after: &str| after.split_once(' ').is_some_and(|(head, _)| FORMS.contains(&head));
    code.clone().next().is_some_and(|line| line.starts_with('('))
        && !code.clone().any(|line| line.contains('\\'))
        && code.any(|line| line.contains("(λ (") || line.split('(').skip(1).any(is_form))
}
