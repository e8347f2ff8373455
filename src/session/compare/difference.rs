//! Showing where two normal forms part.

use unicode_width::UnicodeWidthStr;

use crate::machine::graph::{Graph, NodeId};
use crate::text::clip;
use crate::{PrintError, Printed, Style};

/// The most characters shown before the difference, and from it on.
const CONTEXT: usize = 36;

/// Both forms around their first difference, with a mark beneath it.
pub(super) fn show(forms: [(&Graph, NodeId); 2], mut style: Style) -> Result<String, PrintError> {
    // With canonical names, the texts agree for as long as the terms do.
    style.canonical = true;
    let [a, b] = forms.map(|(graph, root)| Printed::new(graph, root, &style));
    let (a, b) = (a?.to_string(), b?.to_string());
    let common = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    let agreed = &a[..a.floor_char_boundary(common)];
    let start = agreed.char_indices().rev().nth(CONTEXT).map_or(0, |(at, _)| at);
    let before = format!("{}{}", if start > 0 { "…" } else { "" }, &agreed[start..]);
    let line = |text: &str| format!("{before}{}", clip(&text[agreed.len()..], CONTEXT + 1));
    Ok(format!("A: {}\nB: {}\n   {}^\n", line(&a), line(&b), " ".repeat(before.width())))
}
