//! Which notation a rejected text is really in.

use crate::read::dictionary::Dictionary;
use crate::read::item::ParsedItem;
use crate::read::{Syntax, parse};
use crate::text::Source;

/// A longer text is not worth parsing again for a hint.
const MAX_BYTES: usize = 1 << 20;

/// One line of a stream says nothing about the notation of the others.
fn is_worth_a_guess(source: &Source) -> bool {
    source.text().len() <= MAX_BYTES && !source.is_line()
}

/// Whether `syntax` reads all of `source`.
pub(in crate::read) fn could_suggest(source: &Source, syntax: Syntax) -> bool {
    is_worth_a_guess(source) && parse::all(source, syntax).is_some()
}

/// The name of a syntax for a text that the notation which was `tried` rejects.
pub(super) fn for_terms(source: &Source, tried: Syntax) -> Option<&'static str> {
    guess(source, |items| mends_more_than_it_changes(source, tried, items))
}

/// The same for a text that Scheme or FL rejects.
pub(super) fn for_language(source: &Source, tried: Option<&str>) -> Option<&'static str> {
    // Much Scheme and FL happens to be a term too, so ask for a sign that they lack.
    let text = source.text();
    let may_be_term = match tried {
        Some("scheme") => text.contains(['λ', '\\']) && text.contains('.'),
        _ => text.contains(['[', '^', '~', '&', '?']),
    };
    guess(source, |_| may_be_term).filter(|&name| Some(name) != tried)
}

/// The first notation that reads all of `source` as items that `suit`, or the language it resembles.
fn guess(source: &Source, suit: impl Fn(&[ParsedItem]) -> bool) -> Option<&'static str> {
    if !is_worth_a_guess(source) {
        return None;
    }
    let text = source.text();
    let reads = |syntax: Syntax, has_its_sign: bool| {
        let items = has_its_sign.then(|| parse::all(source, syntax))??;
        suit(&items).then_some(syntax.name())
    };
    let code = text.lines().filter(|line| !line.starts_with("# "));
    let code = code.filter_map(|line| line.split("--").next());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '\\'));
    let has = |word| words.clone().any(|it| it == word);
    let branches = || has("letrec") || has("if") && has("then") && has("else");
    let computes = [" + ", " - ", " * ", " < ", "#1", "#2"].iter().any(|it| text.contains(it));
    // The conventional notation would take a command for a binder.
    let is_latex = text.contains("\\lambda") || text.contains("\\equiv");
    reads(Syntax::Srl, true)
        .or_else(|| reads(Syntax::Colon, text.contains(':')))
        .or_else(|| is_scheme(text).then_some("scheme"))
        .or_else(|| (branches() || computes && has("let") && has("in")).then_some("fl"))
        .or_else(|| reads(Syntax::DeBruijn, has_indices(text)))
        .or_else(|| reads(Syntax::Compact, is_latex))
        .or_else(|| reads(Syntax::Lambda, !is_latex && !may_hold_list(source)))
}

/// Whether few of these `items` are valid as they were `tried`, with another meaning.
/// `(f)(g)x` is one term in SRL and another in the conventional notation.
fn mends_more_than_it_changes(source: &Source, tried: Syntax, items: &[ParsedItem]) -> bool {
    let (mut mended, mut changed) = (0, 0);
    let tokens = |item: &ParsedItem| Dictionary::default().link(item).into_flat().body;
    for item in items {
        let alone = parse::all(&Source::new("", &source.text()[item.span.clone()]), tried);
        match alone.as_deref() {
            Some([same]) if tokens(same) == tokens(item) => {}
            Some(_) => changed += 1,
            None => mended += 1,
        }
    }
    changed == 0 || changed < mended
}

/// A pure notation would take `[a]` for `(a)`, so no hint may lead from such a text to one.
pub(super) fn may_hold_list(source: &Source) -> bool {
    parse::without_comments(source.text(), Syntax::Lambda, parse::Hash::Comment).contains('[')
}

/// Whether a λ is followed by a number.
fn has_indices(text: &str) -> bool {
    let mut bodies = text.split(['λ', '\\']).skip(1);
    bodies
        .any(|it| it.trim_start_matches([' ', '.', '(']).starts_with(|c: char| c.is_ascii_digit()))
}

pub(in crate::read) fn is_scheme(text: &str) -> bool {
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
