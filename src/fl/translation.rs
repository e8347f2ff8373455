//! The notes' translation of FL to the call-by-value λ-calculus.

use super::program::{Id, Node, Operator, Program};
use crate::church::code::{Code, TooLarge};
use crate::church::encoding::{EQUAL, LESS, MUL, PAIR, SUB, SUM, UNIT};
use crate::church::recursion::Member;
use crate::term::Expr;
use crate::text::{Diagnostic, Source};

pub(super) fn translate(
    program: &Program,
    source: &Source,
    code: &mut Code,
) -> Result<Expr, Diagnostic> {
    let mut done = Vec::with_capacity(program.nodes.len());
    for (node, span) in program.nodes.iter().zip(&program.spans) {
        let expr = rule(program, node, |Id(part)| done[part as usize], code)
            .map_err(|error| source.error(span.clone(), error.to_string()))?;
        done.push(expr);
    }
    Ok(done[program.root().0 as usize])
}

/// ⟦node⟧, given the translation `of` each of its parts.
fn rule(
    program: &Program,
    node: &Node,
    of: impl Fn(Id) -> Expr,
    code: &mut Code,
) -> Result<Expr, TooLarge> {
    Ok(match *node {
        Node::Number(ref n) => code.numeral(usize::try_from(&**n).unwrap_or(usize::MAX))?,
        Node::Boolean(value) => code.boolean(value),
        Node::Variable { ref name, .. } => variable(name, code),
        Node::Function { group, member, .. } => variable(&program.groups[group][member].name, code),
        Node::Lambda { ref name, body, .. } => {
            let name = code.tree.name(name);
            code.tree.lambda(name, of(body))
        }
        Node::Apply([operator, operand]) => code.tree.apply(of(operator), of(operand)),
        Node::Operation(operator, operands) => {
            let combinator = match operator {
                Operator::Add => &SUM,
                Operator::Subtract => &SUB,
                Operator::Multiply => &MUL,
                Operator::Equal => &EQUAL,
                Operator::Less => &LESS,
            };
            code.call(combinator, &operands.map(of))
        }
        Node::Tuple(ref items) => items
            .iter()
            .rfold(code.combinator(&UNIT), |rest, &item| code.call(&PAIR, &[of(item), rest])),
        Node::Project(n, tuple) => {
            let selector = code.selector(n)?;
            code.tree.apply(of(tuple), selector)
        }
        Node::If { condition, yes, no } => code.branch(of(condition), of(yes), of(no)),
        Node::Let { ref name, value, body } => {
            let name = code.tree.name(name);
            code.bind(name, of(value), of(body))
        }
        Node::Letrec { group, body } => {
            let members = program.groups[group].iter().map(|function| Member {
                name: code.tree.name(&function.name),
                value: of(function.lambda),
                uses: function.uses.clone(),
            });
            match &members.collect::<Vec<_>>()[..] {
                [only] => code.bind_recursive(only.name, only.value, of(body)),
                members => code.bind_all(members, of(body)),
            }
        }
    })
}

fn variable(name: &str, code: &mut Code) -> Expr {
    let name = code.tree.name(name);
    code.tree.variable(name)
}
