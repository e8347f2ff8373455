//! An expression in LaTeX's math mode, in ASCII and with no package.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::trace::Marked;

/// A line may break after this many characters, where an operand or an abstraction starts.
const SHORT_RUN: usize = 10;
/// After this many it may break anywhere.
const LONG_RUN: usize = 20;
/// TeX cannot read very long lines of source.
const SOURCE_WIDTH: usize = 72;

/// From α to ω. Omicron has no command.
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathrm{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// The term, with each redex underlined.
pub(super) fn term(term: &Marked) -> String {
    let (mut out, mut line_start) = (String::new(), 0);
    for (piece, marked) in term.pieces() {
        // An underline cannot break, so a long redex gets several, which the strut keeps level.
        for (place, run) in runs(piece).into_iter().enumerate() {
            if place > 0 || (marked && out.len() > SHORT_RUN) {
                out += "\\allowbreak ";
            }
            if out.len() - line_start > SOURCE_WIDTH {
                out.truncate(out.trim_end().len());
                out += "\n  ";
                line_start = out.len();
            }
            let (open, close) = if marked { ("\\underline{\\mathstrut ", "}") } else { ("", "") };
            out.extend([open, &math(run), close]);
        }
    }
    out
}

/// Cuts `text` where a line may break.
fn runs(text: &str) -> Vec<&str> {
    let (mut runs, mut start, mut length, mut previous) = (Vec::new(), 0, 0, ' ');
    for (at, character) in text.char_indices() {
        let opens = previous == ' ' || (matches!(character, '(' | 'λ') && previous != '(');
        if length >= LONG_RUN || (length >= SHORT_RUN && opens) {
            runs.push(&text[start..at]);
            (start, length) = (at, 0);
        }
        (length, previous) = (length + 1, character);
    }
    runs.extend(Some(&text[start..]).filter(|rest| !rest.is_empty()));
    runs
}

/// Any text. Words are set as wholes, not as products of their letters.
pub(super) fn math(mut text: &str) -> String {
    let mut out = String::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|next: char| !next.is_ascii_alphanumeric()).unwrap_or(text.len());
        if word > 1 && first.is_ascii_alphabetic() {
            let stem = text[..word].trim_end_matches(|it: char| it.is_ascii_digit());
            let digits = &text[stem.len()..word];
            out.extend(if stem.len() > 1 { ["\\mathit{", stem, "}"] } else { ["", stem, ""] });
            if !digits.is_empty() {
                let _ = write!(out, "_{{{digits}}}");
            }
            text = &text[word..];
        } else {
            out += &symbol(first);
            text = &text[first.len_utf8()..];
        }
    }
    out
}

fn symbol(character: char) -> String {
    let command = match character {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '(' | ')' | '[' | ']' | '.' | '/' => {
            return character.into();
        }
        // In braces, an operator gets no space around it.
        '+' | '-' | '*' | '?' | '!' | '=' | '<' | '>' | ':' | ';' | ',' | '|' | '@' => {
            return format!("{{{character}}}");
        }
        '&' | '#' | '%' | '$' | '_' | '{' | '}' => return format!("\\{character}"),
        '\'' => return "{}'".into(),
        ' ' => return "{\\ }".into(),
        '^' => "wedge",
        '~' => "sim",
        '\\' => "backslash",
        '…' => "ldots",
        'α'..='ω' => GREEK[character as usize - 'α' as usize],
        'Γ' => "Gamma",
        'Δ' => "Delta",
        'Θ' => "Theta",
        'Λ' => "Lambda",
        'Ξ' => "Xi",
        'Π' => "Pi",
        'Σ' => "Sigma",
        'Υ' => "Upsilon",
        'Φ' => "Phi",
        'Ψ' => "Psi",
        'Ω' => "Omega",
        'ß' => "textit{\\ss}",
        'æ' => "textit{\\ae}",
        'ø' => "textit{\\o}",
        'ł' => "textit{\\l}",
        _ => return accented(character).unwrap_or_else(|| code_point(character)),
    };
    format!("{{\\{command}}}")
}

/// A letter with one of the accents that math mode has.
fn accented(character: char) -> Option<String> {
    let [base, accent] = character.nfd().collect::<Vec<_>>()[..] else { return None };
    let command = match accent {
        '\u{300}' => "grave",
        '\u{301}' => "acute",
        '\u{302}' => "hat",
        '\u{303}' => "tilde",
        '\u{304}' => "bar",
        '\u{306}' => "breve",
        '\u{307}' => "dot",
        '\u{308}' => "ddot",
        '\u{30a}' => "mathring",
        '\u{30c}' => "check",
        _ => return None,
    };
    (!is_combining_mark(base)).then(|| format!("\\{command}{{{}}}", symbol(base)))
}

/// LaTeX's own fonts lack the character; its number keeps different names different.
fn code_point(character: char) -> String {
    format!("{{\\scriptstyle\\langle\\mathrm{{{:04X}}}\\rangle}}", u32::from(character))
}
