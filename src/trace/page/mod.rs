//! A trace as one web page. The frames go in as JSON, and its script steps through them.

use std::collections::BTreeMap;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::escape::{Markup, script_json};
use super::picture::{Film, ROW, STYLE};
use super::{Frame, Next, Picture};
use crate::text::clip;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">"#;

/// Writes all that comes before the traces.
pub(crate) fn open(title: &str, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{HEAD}\n<title>{}</title>", Markup(&clip(title, 200)))?;
    writeln!(out, "<style>\n{}{STYLE}</style>", include_str!("page.css"))?;
    out.write_all(include_bytes!("page.html"))
}

/// Writes all that comes after them.
pub(crate) fn close(out: &mut dyn Write) -> io::Result<()> {
    let (drawing, stepper) = (include_str!("drawing.js"), include_str!("stepper.js"));
    writeln!(
        out,
        "<script type=\"module\">\nconst ROW = {ROW};\n{drawing}{stepper}</script>\n</html>"
    )
}

/// The trace of one expression. What its frames have in common is written once, after them.
#[derive(Default)]
pub(super) struct Reel {
    begun: bool,
    film: Film,
    /// Numbers each label, with its classes and half its width.
    looks: FxHashMap<(String, String, i32), usize>,
    rules: BTreeMap<String, [&'static str; 2]>,
}

impl Reel {
    pub fn write(&mut self, frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
        let pieces: Vec<_> = frame.term.pieces().map(|(piece, _)| piece).collect();
        let mut data = frame.picture.as_ref().map_or_else(|| json!({}), |it| self.drawing(it));
        (data["step"], data["term"]) = (frame.step.into(), pieces.into());
        if let Next::Step(law) = frame.next {
            data["rule"] = law.symbol().into();
            self.rules.insert(law.symbol(), [law.statement, law.remark]);
        }
        let start = r#"<script type="application/json" class="trace">{"frames":["#;
        let before = if std::mem::replace(&mut self.begun, true) { "," } else { start };
        write!(out, "{before}\n{}", script_json(&data)?)
    }

    /// `ending` says why the last frame is no proper result, if it is not.
    pub fn end(self, ending: Option<&str>, out: &mut dyn Write) -> io::Result<()> {
        let mut looks: Vec<_> = self.looks.into_iter().collect();
        looks.sort_unstable_by_key(|&(_, number)| number);
        let looks = script_json(&looks.into_iter().map(|(look, _)| look).collect::<Vec<_>>())?;
        let (rules, ending) = (script_json(&self.rules)?, script_json(&ending)?);
        writeln!(out, "],\n\"looks\":{looks},\n\"rules\":{rules},\n\"ending\":{ending}}}</script>")
    }

    /// A node is `[id, look, x, row]`, and an edge `[from, to, look]` and perhaps its lane.
    fn drawing(&mut self, picture: &Picture) -> Value {
        let (layout, ids) = self.film.shoot(picture);
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for (at, (vertex, place)) in picture.vertices.iter().zip(&layout.places).enumerate() {
            let look = self.look(&vertex.label, &vertex.class(place.shared), place.half_width);
            nodes.push(json!([ids[at], look, place.x, place.row]));
            for (slot, edge) in vertex.edges.iter().enumerate() {
                let look = self.look("", edge.class(layout.places[edge.to].shared), 0);
                edges.push(match layout.lane(picture, at, slot) {
                    Some(lane) => json!([at, edge.to, look, lane]),
                    None => json!([at, edge.to, look]),
                });
            }
        }
        json!({ "nodes": nodes, "edges": edges, "note": picture.note })
    }

    fn look(&mut self, label: &str, class: &str, half_width: i32) -> usize {
        let next = self.looks.len();
        *self.looks.entry((label.into(), class.into(), half_width)).or_insert(next)
    }
}
