//! The article's `compile`: from a program to the call-by-value λ-calculus.

use super::form::{SchemeId, SchemeNode, Span, TopForm};
use super::plan::StageMember;
use super::program::SchemeProgram;
use super::symbols::Symbol;
use super::words::{Primitive, Relation};
use crate::read::church::code::{ChurchCode, Expr};
use crate::read::church::encoding::{BOTH, CONS, Combinator, IS_ZERO, Kind, NIL, SUB, VOID};
use crate::read::church::recursion::GroupMember;
use crate::term::{NameId, Term, Token};

impl SchemeProgram {
    /// Its λ-term, in which each run-time error reads as a free variable.
    pub fn term(&self) -> Term {
        let mut code = ChurchCode::default();
        let in_stage = |form, stage, code: &mut ChurchCode| {
            translate(form, &|name| self.find(name, stage).is_some(), code)
        };
        let mut stages = Vec::new();
        for stage in self.plan.stages.iter().rev() {
            let members = stage.members.iter().map(|member| {
                let form = &*self.globals[self.index(member.place)].form;
                let value = in_stage(form, stage.end, &mut code);
                bound(form.name(), value, member, &mut code)
            });
            stages.push(members.collect::<Vec<_>>());
        }
        let body = in_stage(&self.form, self.place, &mut code);
        let body = stages.iter().rfold(body, |body, members| code.bind_all(members, body));
        let whole = self.plan.undefined.values().fold(body, |body, name| {
            let name = code.name(name);
            let fault = code.leaf(Token::Fault(name));
            code.bind(name, fault, body)
        });
        code.term(whole)
    }
}

fn bound(
    name: Option<&str>,
    value: Expr,
    member: &StageMember,
    code: &mut ChurchCode,
) -> GroupMember {
    let name = if let Some(name) = name { code.name(name) } else { code.ignored() };
    GroupMember { name, value, uses: member.uses.clone() }
}

/// `is_defined` says whether the program has its own definition of a name.
fn translate(form: &TopForm, is_defined: &dyn Fn(Symbol) -> bool, code: &mut ChurchCode) -> Expr {
    let mut translation = Translation { form, is_defined, code, done: Vec::new() };
    for (node, span) in &form.nodes {
        let expr = translation.rule(node, span);
        translation.done.push(expr);
    }
    translation.of(form.root())
}

struct Translation<'a> {
    form: &'a TopForm,
    is_defined: &'a dyn Fn(Symbol) -> bool,
    code: &'a mut ChurchCode,
    /// The terms of the nodes so far.
    done: Vec<Expr>,
}

impl Translation<'_> {
    fn of(&self, id: SchemeId) -> Expr {
        self.done[id.0 as usize]
    }

    fn name(&mut self, span: &Span) -> NameId {
        self.code.name(self.form.text(span))
    }

    fn rule(&mut self, node: &SchemeNode, span: &Span) -> Expr {
        let parts: Vec<Expr> = node.evaluated().iter().map(|&id| self.of(id)).collect();
        match *node {
            SchemeNode::Boolean(value) => self.code.boolean(value),
            SchemeNode::Number(n) => self.code.numeral(n),
            SchemeNode::Local { .. } | SchemeNode::Global(_) => {
                self.code.mention(self.form.text(span))
            }
            SchemeNode::Primitive(primitive) => self.code.combinator(primitive.value()),
            SchemeNode::Library(form) => {
                let name = form.name().unwrap_or_default();
                self.code.shared(name, |code| translate(form, &|_| false, code))
            }
            SchemeNode::Overridable { name, own, library } => {
                self.of(if (self.is_defined)(name) { own } else { library })
            }
            // Functions are curried, and one of no parameters is given a dummy.
            SchemeNode::Lambda { ref parameters, body } if parameters.is_empty() => {
                self.code.suspend(self.of(body))
            }
            SchemeNode::Lambda { ref parameters, body } => {
                parameters.iter().rfold(self.of(body), |body, name| {
                    let name = self.name(name);
                    self.code.lambda(name, body)
                })
            }
            SchemeNode::Call(_) if parts.len() == 1 => self.code.give(parts[0], &VOID),
            SchemeNode::Call(_) | SchemeNode::Repeat(_) => self.code.apply(parts[0], &parts[1..]),
            SchemeNode::Operation { primitive, are_atoms, .. } => {
                self.operation(primitive, &parts, are_atoms)
            }
            SchemeNode::Pairs(_) => {
                self.cons_all(&parts[..parts.len() - 1], parts[parts.len() - 1])
            }
            SchemeNode::If { yes, no, .. } => self.code.branch(parts[0], self.of(yes), self.of(no)),
            SchemeNode::Sequence { result, .. } => {
                let ignored = self.code.ignored();
                parts.iter().rfold(self.of(result), |rest, &it| self.code.bind(ignored, it, rest))
            }
            SchemeNode::Fix { ref name, .. } => {
                let name = self.name(name);
                self.code.fix(name, parts[0])
            }
            SchemeNode::Group(ref group) => {
                let members = group.members.iter().map(|member| {
                    let name = group.names[member.place].as_ref().map(|it| self.form.text(it));
                    bound(name, parts[member.place], member, self.code)
                });
                let members: Vec<_> = members.collect();
                self.code.bind_all(&members, self.of(group.body))
            }
            SchemeNode::Fail(error) => {
                let error = self.code.combinator(error);
                self.code.give(error, &VOID)
            }
        }
    }

    fn cons_all(&mut self, items: &[Expr], tail: Expr) -> Expr {
        items.iter().rfold(tail, |tail, &item| self.code.call(&CONS, &[item, tail]))
    }

    fn operation(&mut self, primitive: Primitive, operands: &[Expr], are_atoms: bool) -> Expr {
        match (primitive, operands) {
            (Primitive::List, _) => {
                let empty = self.code.combinator(&NIL);
                self.cons_all(operands, empty)
            }
            (_, []) => self.code.numeral(usize::from(primitive == Primitive::Multiply)),
            (Primitive::Add | Primitive::Multiply | Primitive::Subtract, [first, rest @ ..]) => {
                let step = |left, &right| self.code.call(primitive.value(), &[left, right]);
                rest.iter().fold(*first, step)
            }
            (Primitive::Compare(Relation::Equal), &[x, y]) if are_atoms => self.equal_atoms(x, y),
            (Primitive::Compare(_), [_] | [_, _, _, ..]) => self.chain(primitive.value(), operands),
            _ => self.code.call(primitive.value(), operands),
        }
    }

    /// The article's `(and (zero? (- x y)) (zero? (- y x)))`, which copies its operands.
    fn equal_atoms(&mut self, x: Expr, y: Expr) -> Expr {
        let [first, second] = [[x, y], [y, x]].map(|operands| {
            let difference = self.code.call(&SUB, &operands);
            self.code.call(&IS_ZERO, &[difference])
        });
        let no = self.code.boolean(false);
        self.code.branch(first, second, no)
    }

    /// `(< a b c)` evaluates each operand once. Two names are enough, taken in turn.
    fn chain(&mut self, test: &Combinator, operands: &[Expr]) -> Expr {
        let names = ["n", "m"].map(|text| self.code.generated(text, Kind::Procedure));
        let mut rest = self.code.boolean(true);
        for (at, &operand) in operands.iter().enumerate().rev() {
            if at > 0 {
                let pair = [at - 1, at].map(|at| self.code.variable(names[at % 2]));
                let holds = self.code.call(test, &pair);
                rest = self.code.call(&BOTH, &[holds, rest]);
            }
            rest = self.code.bind(names[at % 2], operand, rest);
        }
        rest
    }
}
