//! The reactive part of a network, among a soup's own species, as GraphML or as a picture.
#![expect(clippy::cast_precision_loss, clippy::doc_markdown, reason = "it is a picture")]

use std::collections::BTreeSet;
use std::f64::consts::TAU;
use std::io::{self, Write};

use super::{Fate, Network};
use crate::text::clip;
use crate::trace::Markup;

pub(crate) struct Drawing<'a> {
    pub network: &'a Network,
    /// The text and the count of each of the network's first terms.
    pub species: &'a [(String, usize)],
}

impl Drawing<'_> {
    /// The operator, the operand and the product of each.
    fn reactions(&self) -> impl Iterator<Item = [usize; 3]> {
        let reactive = self.network.reactions.iter().filter(|it| it.fate == Fate::Reactive);
        reactive
            .filter_map(|it| Some([it.a, it.b, it.product.filter(|&it| it < self.species.len())?]))
    }

    /// An edge leads from the operator to the product, and names the operand.
    pub fn graphml(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="term" for="node" attr.name="term" attr.type="string"/>
<key id="count" for="node" attr.name="count" attr.type="int"/>
<key id="operand" for="edge" attr.name="operand" attr.type="string"/>
<graph edgedefault="directed">"#
        )?;
        for (id, (term, count)) in (1..).zip(self.species) {
            let term = Markup(term);
            writeln!(
                out,
                r#"<node id="{id}"><data key="term">{term}</data><data key="count">{count}</data></node>"#
            )?;
        }
        for [a, b, product] in self.reactions().map(|it| it.map(|place| place + 1)) {
            writeln!(
                out,
                r#"<edge source="{a}" target="{product}"><data key="operand">{b}</data></edge>"#
            )?;
        }
        writeln!(out, "</graph>\n</graphml>")
    }

    /// The species on a circle, each as large as it is common, and a legend beneath.
    pub fn svg(&self, out: &mut impl Write) -> io::Result<()> {
        let (all, most) =
            (self.species.len() as f64, self.species.first().map_or(1, |it| it.1) as f64);
        let radius = (all * 8.0).max(200.0);
        let (width, middle) = ((2.0 * radius + 120.0).max(760.0), radius + 70.0);
        let (centre, legend) = (width / 2.0, 2.0 * middle);
        let height = legend + 18.0 * all + 10.0;
        let place = |at: usize| {
            let (sine, cosine) = (TAU * at as f64 / all).sin_cos();
            (
                centre + radius * sine,
                middle - radius * cosine,
                11.0 + 13.0 * (self.species[at].1 as f64 / most).sqrt(),
            )
        };
        writeln!(
            out,
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" role="img">
<title>A reaction network</title><rect width="100%" height="100%" fill="#fff"/>
<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z" fill="#555"/></marker>
<text x="16" y="20">An arrow leads from an operator to a product. A thick rim: it is an operator that makes itself.</text>"##
        )?;
        let edges: BTreeSet<_> = self.reactions().map(|[a, _, product]| (a, product)).collect();
        for &(a, product) in edges.iter().filter(|it| it.0 != it.1) {
            let ((x0, y0, _), (x1, y1, size)) = (place(a), place(product));
            // It bends to its left, so that the arrow back is another line.
            let (x, y) = (x0.midpoint(x1) + (y1 - y0) / 10.0, y0.midpoint(y1) - (x1 - x0) / 10.0);
            let short = size / (x1 - x).hypot(y1 - y);
            let (x1, y1) = (x1 - (x1 - x) * short, y1 - (y1 - y) * short);
            writeln!(
                out,
                r##"<path d="M{x0:.1} {y0:.1}Q{x:.1} {y:.1} {x1:.1} {y1:.1}" fill="none" stroke="#555" stroke-opacity="0.5" marker-end="url(#tip)"/>"##
            )?;
        }
        for (at, (term, count)) in self.species.iter().enumerate() {
            let ((x, y, size), rim, number) =
                (place(at), if edges.contains(&(at, at)) { 4 } else { 1 }, at + 1);
            let (line, term) = (legend + 18.0 * at as f64, clip(term, 85));
            writeln!(
                out,
                r##"<circle cx="{x:.1}" cy="{y:.1}" r="{size:.1}" fill="#d6ebf7" stroke="#0072b2" stroke-width="{rim}"/><text x="{x:.1}" y="{y:.1}" dy="4" text-anchor="middle">{number}</text>
<text x="16" y="{line}" font-family="monospace">{number}: {count} × {}</text>"##,
                Markup(&term)
            )?;
        }
        writeln!(out, "</svg>")
    }
}
