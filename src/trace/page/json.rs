//! Frames as the stepper reads them. `stepper/types.js` describes each field.

use std::cmp::Reverse;

use serde_json::{Value, json};

use crate::trace::marked::Tag;
use crate::trace::picture::Animation;
use crate::trace::{Conclusion, Frame, Marked, Next, Opened, Picture, RuleText, Tracer, View};
use crate::{Diagnostic, Limits, Stop};

/// The most small steps of one whole step that are shown.
const MOST_INSIDE: usize = 300;
/// The most of their rules that the whole step lists.
const MOST_LISTED: usize = 16;

/// Remembers the picture before, so that its vertices keep their places.
#[derive(Default)]
pub(crate) struct Encoder {
    animation: Animation,
}

impl Encoder {
    /// `whole` is the tracer in the state of the frame, if its step can be opened.
    pub fn frame(&mut self, frame: &Frame, whole: Option<&Tracer>) -> Value {
        let kind = match frame.next {
            Next::Step(_) => "step",
            Next::Preparation(..) => "preparation",
            Next::Hidden => "hidden",
            Next::Finished => "finished",
            Next::Stopped => "stopped",
        };
        let mut data = json!({ "step": frame.step, "kind": kind, "term": pieces(&frame.term) });
        if let (Some(rule), Some(it)) = (frame.next.rule(), &frame.explanation) {
            data["rule"] = json!([rule.symbol(), it.statement, it.remark]);
            data["parts"] = json!(it.parts);
            data["after"] = it.after.as_ref().map(pieces).into();
            let opened = whole.filter(|_| rule != RuleText::UNFOLDING).map(Tracer::open);
            if let Some(Ok(Some(opened))) = opened {
                data["small"] = small_steps(opened);
            }
        }
        if let Some(picture) = &frame.picture {
            data["graph"] = self.graph(picture);
        }
        data
    }

    /// The small steps of the whole step that `whole` takes next, or null.
    pub fn inside(whole: &Tracer, view: &View) -> Value {
        let Ok(Some(Opened { mut tracer, steps, parts })) = whole.open() else {
            return Value::Null;
        };
        tracer.engine.plan.limits = Limits::default();
        let (mut encoder, mut frames) = (Self::default(), Vec::new());
        while let Ok(mut frame) = tracer.frame(view) {
            let is_last =
                frames.len() == MOST_INSIDE || tracer.advance_from(&mut frame, view).is_err();
            if is_last && frame.next != Next::Finished {
                frame = frame.last(&Stop::StepLimit.into());
            }
            frames.push(encoder.frame(&frame, None));
            if is_last {
                break;
            }
        }
        if frames.is_empty() {
            Value::Null
        } else {
            json!({ "frames": frames, "steps": steps, "parts": parts })
        }
    }

    pub fn end(end: &Conclusion) -> Value {
        // A page is handed on, so it names no file.
        let warning = |it: &Diagnostic| format!("Line {}: {}", it.line(), it.message());
        let warnings: Vec<_> = end.warnings.iter().map(warning).collect();
        let Conclusion { message, value, names, remark, .. } = end;
        json!({
            "message": message,
            "value": value,
            "names": names,
            "remark": remark,
            "warnings": warnings,
        })
    }

    fn graph(&mut self, picture: &Picture) -> Value {
        let (placement, ids) = self.animation.place_next(picture);
        let (mut nodes, mut edges, mut styles) = (Vec::new(), Vec::new(), Vec::new());
        let mut style = |class: &str| {
            styles.iter().position(|known| known == class).unwrap_or_else(|| {
                styles.push(class.to_owned());
                styles.len() - 1
            })
        };
        for (at, (vertex, place)) in picture.vertices.iter().zip(&placement.places).enumerate() {
            let class = style(&vertex.class(place.shared));
            nodes.push(json!([ids[at], vertex.label, class, place.x, place.row, place.half_width]));
            for (slot, edge) in vertex.edges.iter().enumerate() {
                let class = style(edge.class(placement.places[edge.to].shared));
                edges.push(match placement.lane(picture, at, slot) {
                    Some(lane) => json!([at, edge.to, class, lane]),
                    None => json!([at, edge.to, class]),
                });
            }
        }
        json!({ "nodes": nodes, "edges": edges, "styles": styles, "note": picture.note })
    }
}

/// How many small steps there are, and the rules of the first of them.
fn small_steps(Opened { mut tracer, steps, .. }: Opened) -> Value {
    tracer.engine.plan.limits = Limits::default();
    let rules = std::iter::from_fn(|| {
        let rule = tracer.next().rule()?;
        tracer.advance().ok().map(|()| rule.symbol())
    });
    json!({ "count": steps, "rules": rules.take(MOST_LISTED).collect::<Vec<_>>() })
}

/// The text in one flat list: a tag opens a span, and a 0 closes the last that is open.
fn pieces(term: &Marked) -> Value {
    let marks = term.redexes.iter().map(|redex| (redex.clone(), Tag::Mark));
    let mut spans: Vec<_> = marks.chain(term.spans.iter().cloned()).collect();
    // Of two parts with the same text, the one that was tagged first is the outer.
    let rank = |tag| if let Tag::Part(_) = tag { Tag::Part(0) } else { tag };
    spans.sort_by_key(|(range, tag)| (range.start, Reverse(range.end), rank(*tag)));
    let (mut pieces, mut ends, mut done) = (Vec::<Value>::new(), Vec::new(), 0);
    let mut text_to = |pieces: &mut Vec<Value>, end: usize| {
        if done < end {
            pieces.push(term.text[std::mem::replace(&mut done, end)..end].into());
        }
    };
    let whole = term.text.len();
    for span in spans.into_iter().map(Some).chain([None]) {
        let start = span.as_ref().map_or(whole, |(range, _)| range.start);
        while let Some(end) = ends.pop_if(|end| *end <= start) {
            text_to(&mut pieces, end);
            pieces.push(0.into());
        }
        text_to(&mut pieces, start);
        if let Some((range, tag)) = span {
            ends.push(range.end);
            pieces.push(code(tag).into());
        }
    }
    pieces.into()
}

/// The kind of a tag in the low three bits, and its number in the rest.
fn code(tag: Tag) -> usize {
    match tag {
        Tag::Mark => 1,
        Tag::Part(number) => number << 3 | 2,
        Tag::Binder(number) => number << 3 | 3,
        Tag::Variable(number) => number << 3 | 4,
        Tag::Choice(number) => number << 3 | 5,
    }
}
