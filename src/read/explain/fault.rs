//! The ways in which an item goes wrong, in the user's terms.

use std::ops::Range;

use super::Surroundings;
use crate::read::Syntax;
use crate::read::parse::{Word, WordKind, latex};
use crate::text::quote;

const IN_ELSA: &str = r"an abstraction is written `\x -> body`, and a step like `=b>`";
const IN_LATEX: &str =
    r"it reads `\lambda`, `\equiv`, spaces, brackets, subscripts, and names such as `\mathbf{K}`";

pub(super) struct ItemFault {
    pub span: Range<usize>,
    pub message: String,
    pub hint: String,
    /// Whether the item was right as far as it went.
    pub is_at_end: bool,
    /// Whether it could be an expression as another notation spells it.
    pub is_spelling: bool,
}

impl ItemFault {
    fn new(word: Word, message: impl Into<String>, hint: impl Into<String>) -> Self {
        let (span, message, hint) = (word.span(), message.into(), hint.into());
        Self { span, message, hint, is_at_end: false, is_spelling: false }
    }

    fn spelling(self) -> Self {
        Self { is_spelling: true, ..self }
    }
}

pub(super) fn find(around: &Surroundings) -> ItemFault {
    let &Surroundings { syntax, before, last, next, .. } = around;
    let pure = syntax.is_pure();
    let last = match (last, next) {
        (_, Some(next)) if next.kind == WordKind::Foreign => return foreign(around, next),
        (_, Some(next)) if syntax == Syntax::Elsa && next.text.starts_with('\'') => {
            return ItemFault::new(
                next,
                "a name cannot start with `'`",
                "a prime follows its name: `x'`",
            );
        }
        (Some(last), _) => last,
        (None, next) => {
            let nothing = Word { kind: WordKind::Foreign, text: "", start: around.start };
            return misplaced(next.unwrap_or(nothing), pure);
        }
    };
    let expected = |what, hint| missing(around, what, last, next, hint);
    let next_is = |kinds: &[WordKind]| next.is_some_and(|next| kinds.contains(&next.kind));
    let is_bound =
        before.is_some_and(|it| it.kind == WordKind::Lambda) && syntax != Syntax::DeBruijn;

    if last.kind == WordKind::Lambda && syntax != Syntax::DeBruijn || around.starts_definition(last)
    {
        let hint = if next_is(&[WordKind::Let, WordKind::In]) {
            "`let` and `in` are keywords, and cannot be names"
        } else if next_is(&[WordKind::Integer, WordKind::Symbol]) {
            "a constant cannot be bound; a name is a letter, then letters or digits, as in `λx.x`"
        } else if last.kind == WordKind::Lambda {
            "an abstraction is `λx.body`"
        } else {
            definition(pure)
        };
        expected("a name", hint)
    } else if is_bound && !pure {
        expected("`.`", "each variable has its own `λ` and dot: `λx.λy.x`").spelling()
    } else if around.is_in_binder && syntax == Syntax::Compact {
        expected("`.`", "a dot ends the variables of a `λ`: `λxy.x`")
    } else if around.is_in_binder && syntax == Syntax::Elsa {
        expected("`->`", r"an abstraction is written `\x y -> body`")
    } else if before.is_some_and(|it| around.starts_definition(it)) && last.kind != WordKind::In {
        let parameters = "parameters go on the right, as in `f = λx.body`";
        let hint = if next_is(&[WordKind::Name]) { parameters } else { definition(pure) };
        expected("`=`", hint).spelling()
    } else if let (Some(open), None) = (around.open, next) {
        ItemFault { is_at_end: true, ..unclosed(open) }
    } else if let (WordKind::Let, Some(before), true) =
        (last.kind, before, next_is(&[WordKind::Name]))
    {
        inner_definition(around, before, last)
    } else {
        let is_complete = match last.kind {
            WordKind::Close => syntax != Syntax::Srl,
            kind => {
                (kind.is_atom() || matches!(kind, WordKind::CloseList | WordKind::Let)) && !is_bound
            }
        };
        match next {
            Some(next) if is_complete => cannot_follow(around, last, next),
            _ => no_expression(around, last, next),
        }
    }
}

fn missing(
    around: &Surroundings,
    what: &str,
    last: Word,
    next: Option<Word>,
    hint: &str,
) -> ItemFault {
    let found = next.map(|next| format!(", found {}", quote(next.text)));
    let message =
        format!("expected {what} after {}{}", quote(last.text), found.unwrap_or_default());
    // What is missing at the end of a line is missing there, not on the next.
    let place = next.filter(|&next| around.is_on_one_line(last, next)).unwrap_or(last);
    ItemFault { is_at_end: next.is_none(), ..ItemFault::new(place, message, hint) }
}

fn no_expression(around: &Surroundings, last: Word, next: Option<Word>) -> ItemFault {
    let pure = around.syntax.is_pure();
    let hint = match last.kind {
        WordKind::Close => {
            let hint = "brackets go around an operator and nothing else: `(f)x`, `(f)(g)x`";
            return missing(around, "an operand", last, next, hint).spelling();
        }
        _ if around.syntax == Syntax::Compact && next.is_some_and(|it| it.kind == WordKind::In) => {
            "`in` is a keyword; for the two variables, write `i n`"
        }
        WordKind::Comma | WordKind::OpenList => "a list is `[]`, `[a]` or `[a, b]`",
        WordKind::Open if pure => "brackets hold a term: `f (g x)`",
        WordKind::Open => "brackets hold an operator, as in `(f)x`; the empty list is `[]`",
        WordKind::Colon => "an application is `f : x`",
        WordKind::Equals => definition(pure),
        WordKind::In => "a `let` needs a body: `let a = e in body`",
        _ if around.syntax == Syntax::DeBruijn => "an abstraction needs a body: `λ1`",
        _ => "an abstraction needs a body: `λx.x`",
    };
    missing(around, "an expression", last, next, hint)
}

/// Within an expression of SRL `let` is a variable, so the grammar stops at the name after it.
fn inner_definition(around: &Surroundings, before: Word, keyword: Word) -> ItemFault {
    if around.is_on_one_line(before, keyword) {
        let hint = "put it on a line of its own, or write `(λname.body)value`";
        return ItemFault::new(keyword, "a definition cannot be part of an expression", hint);
    }
    left_open(around).unwrap_or_else(|| no_expression(around, before, Some(keyword)))
}

/// `next` comes after a complete expression.
fn cannot_follow(around: &Surroundings, last: Word, next: Word) -> ItemFault {
    let starts_line = |word| around.before.is_some_and(|it| !around.is_on_one_line(it, word));
    let is_on_new_line =
        !around.is_on_one_line(last, next) || next.kind == WordKind::Equals && starts_line(last);
    match (around.open, next.kind) {
        (Some(open), WordKind::Close | WordKind::CloseList | WordKind::In) => {
            let message = format!("expected `{}`, found {}", closer(open), quote(next.text));
            ItemFault::new(next, message, unclosed(open).hint)
        }
        (Some(open), WordKind::Semicolon) => unclosed(open),
        _ if is_on_new_line && let Some(fault) = left_open(around) => fault,
        (_, WordKind::Dot) if last.kind == WordKind::Integer => {
            let hint = "all numbers are integers, and `((/)a)b` rounds toward zero";
            ItemFault::new(next, "a number has no fractional part", hint)
        }
        (_, WordKind::Dot) if around.syntax == Syntax::DeBruijn => {
            ItemFault::new(next, "unexpected `.`", "a `λ` has no variable here: `λx.x` is `λ1`")
        }
        (_, WordKind::Dot) if around.syntax == Syntax::Elsa => {
            ItemFault { hint: IN_ELSA.into(), ..misplaced(next, true) }
        }
        (_, kind) if !kind.starts_expression() => misplaced(next, around.syntax.is_pure()),
        (Some(open), _)
            if open.kind == WordKind::OpenList
                && ![last.kind, next.kind].contains(&WordKind::Symbol) =>
        {
            let hint = "a list is `[a, b]`, and an application is `(f)x`";
            ItemFault { span: next.span(), ..missing(around, "`,` or `]`", last, Some(next), hint) }
        }
        _ => juxtaposed(last, next, around.syntax),
    }
}

fn juxtaposed(last: Word, next: Word, syntax: Syntax) -> ItemFault {
    let hint = match next.text {
        "in" => "there is no `let … in`; write `(λname.body)value`".into(),
        sign @ ("+" | "-" | "*" | "/" | "&") => {
            format!("an operator comes first, in brackets: `a {sign} b` is `(({sign})a)b`")
        }
        "(" if last.end() == next.start => {
            "brackets go around the operator: `f(x)` is `(f)x`, and `f(x, y)` is `((f)x)y`".into()
        }
        _ if syntax == Syntax::Colon => "an application is `f : x` or `(f)x`".into(),
        _ => "an application has its operator in brackets: `(f)x`, `((+)a)b`".to_owned(),
    };
    let message = format!("{} cannot follow {} directly", quote(next.text), quote(last.text));
    ItemFault::new(next, message, hint).spelling()
}

/// A line that does not fit is most likely the next item, after a bracket that was left open.
fn left_open(around: &Surroundings) -> Option<ItemFault> {
    around.open.filter(|_| around.stays_open).map(unclosed)
}

fn unclosed(open: Word) -> ItemFault {
    if open.kind == WordKind::Let {
        let hint = "write `let a = e; b = e in body`, or start a definition in the first column";
        return ItemFault::new(open, "this `let` has no `in`", hint);
    }
    let hint = format!("each {} needs its own `{}`", quote(open.text), closer(open));
    ItemFault::new(open, format!("this {} is never closed", quote(open.text)), hint)
}

fn closer(open: Word) -> &'static str {
    match open.kind {
        WordKind::Open => ")",
        WordKind::OpenList => "]",
        _ => "in",
    }
}

fn definition(pure: bool) -> &'static str {
    if pure { "a definition is `name = term`" } else { "a definition is `let name = expression`" }
}

fn misplaced(word: Word, pure: bool) -> ItemFault {
    let hint = match word.kind {
        WordKind::Close | WordKind::CloseList => "no bracket is open here",
        WordKind::In => "no `let` is open here",
        WordKind::Comma => "commas belong in lists: `[a, b]`",
        WordKind::Colon => "an application is `(f)x`",
        WordKind::Equals if pure => {
            "a definition starts in the first column, with its parameters on the right: `f = \\x.body`"
        }
        WordKind::Equals => {
            "a definition is `let name = expression`, and a comparison is `((eq)a)b`"
        }
        _ => "a dot belongs to an abstraction: `λx.body`",
    };
    ItemFault::new(word, format!("unexpected {}", quote(word.text)), hint).spelling()
}

fn foreign(around: &Surroundings, word: Word) -> ItemFault {
    let pure = around.syntax.is_pure();
    let mut comments = [("{-", "-}"), ("/*", "*/")].into_iter();
    if let Some((_, end)) = comments.find(|it| pure && around.from(word).starts_with(it.0)) {
        let fault =
            ItemFault::new(word, "this comment is never closed", format!("end it with `{end}`"));
        return ItemFault { is_at_end: true, ..fault };
    } else if pure && matches!(word.text, "[" | "]") && around.syntax != Syntax::Elsa {
        let message = format!("this {} has no square bracket to match it", quote(word.text));
        return ItemFault::new(word, message, "square brackets group as round ones do: `[λx.x] a`");
    }
    let is_elsa = around.syntax == Syntax::Elsa;
    let hint = match word.text {
        "[" | "+" | "*" | "^" | "~" | "&" | "?" if is_elsa => {
            "lists and built-in operations need the syntax `srl`"
        }
        "#" if is_elsa => "a comment starts with `--`, or with `#` and a space",
        _ if is_elsa => IN_ELSA,
        "-" if pure => "an abstraction is `\\x.body`, and a comment starts with `--`",
        _ if pure => "this notation has only names, `λ`, application, brackets and `let`",
        "{" | "}" => "renamings such as `{z/x}` appear in traces, but are never input",
        "@" => "indirections appear in pictures of the graph, but are never input",
        "_" | "'" => "a name is a letter, then letters or digits",
        "<" | ">" | "≤" | "≥" | "≠" => "comparisons have names, as in `((lt)a)b`",
        "×" | "·" | "÷" | "%" => "arithmetic is written `((*)a)b`, `((/)a)b` and `((mod)a)b`",
        "\"" => "there are no strings; a free variable serves as a symbol",
        _ => {
            "an expression is a name, an integer, one of `+ - * / ^ ~ & ?`, `[a, b]`, `(f)x` or `λx.x`"
        }
    };
    let code = word.text.chars().find(|c| !c.is_ascii());
    let code = code.map(|c| format!(" (U+{:04X})", u32::from(c))).unwrap_or_default();
    ItemFault::new(word, format!("unexpected character {}{code}", quote(word.text)), hint)
}

/// The same fault in the words of `text`, if it is in LaTeX that `code` has respelled.
pub(super) fn in_latex(text: &str, code: &str, fault: ItemFault) -> ItemFault {
    let start = fault.span.start;
    let byte = |text: &str| text.as_bytes().get(start).copied().unwrap_or_default();
    let command = || latex::command(&text[start..]);
    let (text, message, hint) = match (byte(text), byte(code)) {
        (b'\\', b'@') => (command(), "is LaTeX that this notation cannot read", IN_LATEX),
        (b'\\', b'.' | b'=') if fault.message.starts_with("unexpected") => {
            (command(), "is LaTeX for a dot or for `=`, and cannot stand here", &*fault.hint)
        }
        (b'_', b'@') => ("_{", "starts too long a LaTeX subscript", "use a number, or one letter"),
        (b'$', b'@') => ("$", "starts a LaTeX formula inside a term", "paste only the formulas"),
        _ => return fault,
    };
    let word = Word { kind: WordKind::Foreign, text, start };
    ItemFault::new(word, format!("{} {message}", quote(text)), hint)
}
