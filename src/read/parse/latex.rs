//! The compact notation as LaTeX writes it. Each word is respelled where it stands, in as many bytes,
//! so that every place in the code is still its place in the source.

use std::mem::take;

use crate::text::letter::{is_in_pure_name, is_letter, is_number};

/// What a command becomes that has no meaning here. No pure notation has a use for it.
const UNKNOWN: &str = "@";

const FORMULAS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")];
const SPACES: &str = "quad qquad enspace thinspace left right big Big bigl bigr Bigl Bigr";
const DOTS: &str = "cdot ldotp centerdot bullet to rightarrow mapsto";
const DEFINITIONS: &str = "equiv triangleq coloneqq coloneq doteq defeq eqdef";
/// What one of these sets is one name.
const FONTS: &str = "mathbf mathsf mathit mathrm mathtt mathcal mathbb text textbf textsf textit \
                     textrm texttt textsc operatorname boldsymbol bm";

fn is_among(commands: &str, name: &str) -> bool {
    commands.split(' ').any(|it| it == name)
}

/// Whether `code` has a sign of LaTeX. `\to` and `\quad.` could be binders, and are none.
pub(crate) fn is_latex(code: &str) -> bool {
    let mut commands = code.match_indices('\\').map(|(at, _)| &code[at..]);
    let is_sign = |rest: &str| {
        let name = &command(rest)[1..];
        let is_long = name.len() > 3 && !rest[1 + name.len()..].starts_with('.');
        matches!(name, "," | ";" | "(" | "[")
            || name.starts_with("lambda")
            || is_long && (is_among(FONTS, name) || meaning(name) != UNKNOWN)
    };
    code.trim_start().starts_with('$') || code.contains("_{") || commands.any(is_sign)
}

/// Whether the word after `before` is set in a font.
pub(super) fn starts_name(before: &str) -> bool {
    before.strip_suffix('{').is_some_and(|it| {
        let rest = it.trim_end_matches(|it: char| it.is_ascii_alphabetic());
        rest.ends_with('\\') && is_among(FONTS, &it[rest.len()..])
    })
}

/// The command that `text` starts with, backslash and all.
pub(in crate::read) fn command(text: &str) -> &str {
    let letters = text[1..].find(|it: char| !it.is_ascii_alphabetic()).unwrap_or(text.len() - 1);
    &text[..text.ceil_char_boundary(1 + letters.max(1))]
}

/// What the braces at the start of `text` hold, if that is part of a name.
fn braced(text: &str) -> Option<&str> {
    let inner = text.strip_prefix('{')?;
    let name = &inner[..inner.find(|it| !is_in_pure_name(it))?];
    (!name.is_empty() && inner[name.len()..].starts_with('}')).then_some(name)
}

pub(in crate::read) fn respell(text: &str) -> String {
    // `closer` ends the formula that is open, if one is.
    let (mut code, mut at, mut closer) = (String::with_capacity(text.len()), 0, "");
    let is_lowered = |it| it == '{' || is_letter(it);
    let ends_operand =
        |code: &str| code.trim_end_matches(' ').ends_with(|it| it == ')' || is_in_pure_name(it));
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        // A prime or a subscript stays with its name, so the blanks that are owed come after it.
        if !rest.starts_with(['\'', '_', '^']) {
            pad(&mut code, at);
        }
        let name = if first == '\\' { &command(rest)[1..] } else { "" };
        let (new, length) = match first {
            _ if !closer.is_empty() && rest.starts_with(closer) => (";", take(&mut closer).len()),
            '$' if rest.starts_with(r"$\lambda$") => ("λ", r"$\lambda$".len()),
            '$' if !closer.is_empty() || ends_operand(&code) => (UNKNOWN, 1),
            _ if let Some((start, end)) = FORMULAS.iter().find(|it| rest.starts_with(it.0)) => {
                closer = end;
                ("", start.len())
            }
            ' ' | '\n' if !closer.is_empty() => ("", 1),
            '~' | '&' | '{' | '}' => ("", 1),
            '^' if rest.starts_with(r"^{\prime}") => ("'", r"^{\prime}".len()),
            '^' if rest.starts_with(r"^\prime") => ("'", r"^\prime".len()),
            '_' if rest.starts_with("_{") => {
                // In `x_ij` the `j` would be another variable.
                let fits = |it: &&str| it.is_ascii() && is_number(&it[1..]);
                let subscript = braced(&rest[1..]).filter(fits);
                code.extend(subscript.map(|_| '_'));
                subscript.map_or((UNKNOWN, 1), |it| (it, it.len() + "_{}".len()))
            }
            '\\' if let Some(after) = rest.strip_prefix(r"\lambda") => {
                // Some set the bound variable as a subscript.
                let low = after.strip_prefix('_').filter(|it| it.starts_with(is_lowered));
                ("λ", rest.len() - low.unwrap_or(after).len())
            }
            // `\\[2mm]` is a line break with a gap.
            '\\' if let [b'\\', b'\\', b'[', b'-' | b'.' | b'0'..=b'9', ..] = rest.as_bytes() => {
                let end = rest.bytes().take(16).position(|it| it == b']');
                end.map_or((UNKNOWN, 1), |end| (";", end + 1))
            }
            '\\' if is_among(FONTS, name)
                && let Some(inner) = braced(&rest[1 + name.len()..]) =>
            {
                pad(&mut code, at + name.len() + r"\{".len());
                (inner, name.len() + inner.len() + r"\{}".len())
            }
            '\\' => (meaning(name), if name == "\n" { 1 } else { 1 + name.len() }),
            _ => (&rest[..first.len_utf8()], first.len_utf8()),
        };
        if new == UNKNOWN {
            pad(&mut code, at);
        }
        code.push_str(new);
        at += length;
    }
    pad(&mut code, at);
    code
}

fn meaning(command: &str) -> &'static str {
    match command {
        "," | ";" | ":" | "!" | " " | "\n" => "",
        "\\" | ")" | "]" => ";",
        _ if is_among(SPACES, command) => "",
        _ if is_among(DOTS, command) => ".",
        _ if is_among(DEFINITIONS, command) => "=",
        _ => UNKNOWN,
    }
}

/// What follows a blank in the first column is in the first column itself.
fn pad(code: &mut String, length: usize) {
    let blank = if code.is_empty() || code.ends_with('\n') { '\n' } else { ' ' };
    code.extend(std::iter::repeat_n(blank, length - code.len()));
}
