//! The notes' translation of FL to the call-by-value λ-calculus.

use dashu_int::UBig;

use super::program::{FlId, FlNode, FlProgram, Operator};
use crate::read::church::code::{ChurchCode, Expr};
use crate::read::church::encoding::{EQUAL, LESS, MUL, PAIR, SUB, SUM, UNIT};
use crate::read::church::numerals::Numerals;
use crate::read::church::recursion::GroupMember;
use crate::term::Term;
use crate::text::Diagnostic;

impl FlProgram {
    /// Its λ-term, unless a number in it is too large to encode.
    pub fn term(&self) -> Result<Term, Diagnostic> {
        let (mut code, mut done) = (ChurchCode::default(), Vec::with_capacity(self.nodes.len()));
        let (none, mut numerals) = (Numerals::default(), Numerals::default());
        for (node, span) in self.nodes.iter().zip(&self.spans) {
            let n = match *node {
                FlNode::Number(ref n) => small(n),
                FlNode::Project(n, _) => n,
                _ => 0,
            };
            numerals.admit(&none, n).map_err(|why| self.source.error(span.clone(), why))?;
            let expr = rule(self, node, |FlId(part)| done[part as usize], &mut code);
            done.push(expr);
        }
        Ok(code.term(done[self.root().0 as usize]))
    }
}

/// Saturated: the largest is far too large to encode.
fn small(n: &UBig) -> usize {
    usize::try_from(n).unwrap_or(usize::MAX)
}

/// ⟦node⟧, given the translation `of` each of its parts.
fn rule(
    program: &FlProgram,
    node: &FlNode,
    of: impl Fn(FlId) -> Expr,
    code: &mut ChurchCode,
) -> Expr {
    match *node {
        FlNode::Number(ref n) => code.numeral(small(n)),
        FlNode::Boolean(value) => code.boolean(value),
        FlNode::Variable { ref name, .. } => code.mention(name),
        FlNode::Function { group, member, .. } => code.mention(&program.groups[group][member].name),
        FlNode::Lambda { ref name, body, .. } => {
            let name = code.name(name);
            code.lambda(name, of(body))
        }
        FlNode::Apply([operator, operand]) => code.apply(of(operator), &[of(operand)]),
        FlNode::Operation(operator, operands) => {
            let combinator = match operator {
                Operator::Add => &SUM,
                Operator::Subtract => &SUB,
                Operator::Multiply => &MUL,
                Operator::Equal => &EQUAL,
                Operator::Less => &LESS,
            };
            code.call(combinator, &operands.map(of))
        }
        FlNode::Tuple(ref items) => items
            .iter()
            .rfold(code.combinator(&UNIT), |rest, &item| code.call(&PAIR, &[of(item), rest])),
        FlNode::Project(n, tuple) => {
            let selector = code.selector(n);
            code.apply(of(tuple), &[selector])
        }
        FlNode::If { condition, yes, no } => code.branch(of(condition), of(yes), of(no)),
        FlNode::Let { ref name, value, body } => {
            let name = code.name(name);
            code.bind(name, of(value), of(body))
        }
        FlNode::Letrec { group, body } => {
            let members = program.groups[group].iter().map(|function| GroupMember {
                name: code.name(&function.name),
                value: of(function.lambda),
                uses: function.uses.clone(),
            });
            match &members.collect::<Vec<_>>()[..] {
                [only] => code.bind_recursive(only.name, only.value, of(body)),
                members => code.bind_all(members, of(body)),
            }
        }
    }
}
