//! Modern-AlChemy's way to reduce a collision, which is not the machine's.
//!
//! It takes whole β steps on a tree, and gives up by their number and by the size of every term on
//! the way. Those limits decide which reactions happen, so only the same steps give the same soup.

use std::slice::Iter;

use super::molecule::{APPLY, BOUND, CONSTANT, Constant, LAMBDA, Molecule};
use crate::engine::Status;
use crate::term::index;

/// The most nodes that one collision may make, since none is freed before its end.
const MOST_NODES: usize = 1 << 24;
/// The stack for one level of a term.
const FRAME: usize = if cfg!(debug_assertions) { 1024 } else { 256 };

/// The top of a term with de Bruijn's indices, from 0. The numbers of its parts are places.
#[derive(Clone, Copy, Debug)]
enum Indexed {
    Bound(u32),
    Free(u32),
    Lambda(u32),
    Apply(u32, u32),
}

/// Equal parts are shared, but count as copies.
#[derive(Clone, Copy, Debug)]
struct Measured {
    top: Indexed,
    size: u32,
    /// How many binders it needs around it.
    open: u32,
    has_redex: bool,
    /// Outside every λ.
    has_weak_redex: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Modern {
    nodes: Vec<Measured>,
    free: Vec<Constant>,
    /// By binder of a molecule, how many are around it. In writing one, the other way round.
    binders: Vec<u32>,
    /// That of the whole term.
    size: u64,
    max_size: u64,
    max_steps: u64,
    pub steps: u64,
}

impl Modern {
    /// Makes `product` the normal form of `((law)a)b`, which must take fewer than `max_steps`.
    pub fn reduce(
        &mut self,
        parts: [&Molecule; 3],
        max_steps: u64,
        max_size: u64,
        product: &mut Molecule,
    ) -> Result<(), Status> {
        (self.steps, self.max_steps, self.max_size) = (0, max_steps, max_size);
        self.nodes.clear();
        self.free.clear();
        if parts.iter().flat_map(|it| &it.constants).any(|it| !matches!(it, Constant::Free(_))) {
            return Err(Status::Undefined);
        }
        let deepest = parts.iter().map(|it| it.size()).sum::<usize>()
            + usize::try_from(max_size).unwrap_or(0);
        let stack = (2 * deepest + 256) * FRAME;
        stacker::maybe_grow(stack, stack, || {
            let [law, a, b] = parts.map(|part| {
                self.binders.clear();
                self.load(&mut part.atoms.iter(), &mut part.constants.iter(), 0)
            });
            let call = self.add(Indexed::Apply(law, a));
            let whole = self.add(Indexed::Apply(call, b));
            self.size = self.at(whole).size.into();
            let normal = self.hybrid(whole)?;
            product.binders = 0;
            product.atoms.clear();
            product.constants.clear();
            self.binders.clear();
            self.write(normal, product);
            Ok(())
        })
    }

    /// Hybrid applicative order: the operator by value, the operand to its normal form, and then the call.
    fn hybrid(&mut self, mut term: u32) -> Result<u32, Status> {
        while self.at(term).has_redex {
            term = match self.at(term).top {
                Indexed::Lambda(body) => {
                    let body = self.hybrid(body)?;
                    self.add(Indexed::Lambda(body))
                }
                Indexed::Apply(operator, operand) => {
                    let (operator, operand) = (self.by_value(operator)?, self.hybrid(operand)?);
                    let is_call = matches!(self.at(operator).top, Indexed::Lambda(_));
                    let operator = if is_call { operator } else { self.hybrid(operator)? };
                    self.apply(operator, operand)?
                }
                Indexed::Bound(_) | Indexed::Free(_) => break,
            };
        }
        Ok(term)
    }

    fn by_value(&mut self, mut term: u32) -> Result<u32, Status> {
        while let Measured {
            top: Indexed::Apply(operator, operand), has_weak_redex: true, ..
        } = self.at(term)
        {
            let (operator, operand) = (self.by_value(operator)?, self.by_value(operand)?);
            term = self.apply(operator, operand)?;
        }
        Ok(term)
    }

    /// The application, after its β step if it is a redex.
    fn apply(&mut self, operator: u32, operand: u32) -> Result<u32, Status> {
        let Indexed::Lambda(body) = self.at(operator).top else {
            return Ok(self.add(Indexed::Apply(operator, operand)));
        };
        let result = self.map_open(body, 0, &|this, variable, depth| match variable - depth {
            0 if depth == 0 => operand,
            0 => {
                this.map_open(operand, 0, &|this, inner, _| this.add(Indexed::Bound(inner + depth)))
            }
            _ => this.add(Indexed::Bound(variable - 1)),
        });
        let size = |term| u64::from(self.at(term).size);
        self.size = self.size + size(result) - (1 + size(operator) + size(operand));
        self.steps += 1;
        if self.size > self.max_size {
            Err(Status::SizeLimit)
        } else if self.steps >= self.max_steps {
            Err(Status::StepLimit)
        } else if self.nodes.len() > MOST_NODES {
            Err(Status::NodeLimit)
        } else {
            Ok(result)
        }
    }

    /// `term`, under `depth` binders, with `change` for each variable that is bound outside those.
    fn map_open(
        &mut self,
        term: u32,
        depth: u32,
        change: &impl Fn(&mut Self, u32, u32) -> u32,
    ) -> u32 {
        let Measured { top, open, .. } = self.at(term);
        let top = match top {
            _ if open <= depth || self.nodes.len() > MOST_NODES => return term,
            Indexed::Bound(variable) => return change(self, variable, depth),
            Indexed::Lambda(body) => Indexed::Lambda(self.map_open(body, depth + 1, change)),
            Indexed::Apply(a, b) => {
                Indexed::Apply(self.map_open(a, depth, change), self.map_open(b, depth, change))
            }
            Indexed::Free(_) => top,
        };
        self.add(top)
    }

    fn at(&self, term: u32) -> Measured {
        self.nodes[term as usize]
    }

    #[inline(always)]
    fn add(&mut self, top: Indexed) -> u32 {
        let leaf = Measured { top, size: 1, open: 0, has_redex: false, has_weak_redex: false };
        self.nodes.push(match top {
            Indexed::Bound(variable) => Measured { open: variable + 1, ..leaf },
            Indexed::Free(_) => leaf,
            Indexed::Lambda(body) => {
                let Measured { size, open, has_redex, .. } = self.at(body);
                Measured {
                    size: size.saturating_add(1),
                    open: open.saturating_sub(1),
                    has_redex,
                    ..leaf
                }
            }
            Indexed::Apply(a, b) => {
                let (a, b) = (self.at(a), self.at(b));
                let is_redex = matches!(a.top, Indexed::Lambda(_));
                Measured {
                    top,
                    size: a.size.saturating_add(b.size).saturating_add(1),
                    open: a.open.max(b.open),
                    has_redex: is_redex | a.has_redex | b.has_redex,
                    has_weak_redex: is_redex | a.has_weak_redex | b.has_weak_redex,
                }
            }
        });
        index(self.nodes.len() - 1)
    }

    fn load(&mut self, atoms: &mut Iter<u32>, constants: &mut Iter<Constant>, depth: u32) -> u32 {
        let top = match atoms.next().copied().unwrap_or(CONSTANT) {
            APPLY => Indexed::Apply(
                self.load(atoms, constants, depth),
                self.load(atoms, constants, depth),
            ),
            LAMBDA => {
                self.binders.push(depth);
                Indexed::Lambda(self.load(atoms, constants, depth + 1))
            }
            CONSTANT => {
                self.free.extend(constants.next().cloned());
                Indexed::Free(index(self.free.len() - 1))
            }
            atom => Indexed::Bound(depth - 1 - self.binders[(atom - BOUND) as usize]),
        };
        self.add(top)
    }

    fn write(&mut self, term: u32, product: &mut Molecule) {
        match self.at(term).top {
            Indexed::Bound(variable) => {
                product
                    .atoms
                    .push(BOUND + self.binders[self.binders.len() - 1 - variable as usize]);
            }
            Indexed::Free(which) => {
                product.atoms.push(CONSTANT);
                product.constants.push(self.free[which as usize].clone());
            }
            Indexed::Lambda(body) => {
                product.atoms.push(LAMBDA);
                self.binders.push(product.binders);
                product.binders += 1;
                self.write(body, product);
                self.binders.pop();
            }
            Indexed::Apply(operator, operand) => {
                product.atoms.push(APPLY);
                self.write(operator, product);
                self.write(operand, product);
            }
        }
    }
}
