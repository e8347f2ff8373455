//! Makes a recipe of a draft: gives registers to what is left of it, and counts their uses.

use super::draft::{Draft, Origin, Value};
use super::{Build, Constants, Input, Recipe, Register, Use};
use crate::machine::graph::{More, NodeId};
use crate::machine::pass::tally::BetaSteps;

struct Layout<'a> {
    draft: &'a Draft,
    last_register: Register,
    constants: Vec<(Register, NodeId)>,
    /// The next use of each part that has a register.
    uses: Vec<Option<Use>>,
    builds: Vec<Build>,
}

/// There is none if the registers are too few.
pub(super) fn lay_out(draft: &Draft, head: Value) -> Option<(Recipe, Constants)> {
    let mut first: Constants = [NodeId::SPARE; _];
    let mut layout = Layout {
        draft,
        last_register: (first.len() - 1).try_into().ok()?,
        constants: Vec::new(),
        uses: vec![None; draft.parts.len()],
        builds: Vec::new(),
    };
    let (mut remainders, mut operands) = (Vec::new(), Vec::new());
    for (place, part) in draft.parts.iter().enumerate() {
        let (inputs, input) = match part.origin {
            Origin::Remainder(input) => (&mut remainders, input),
            Origin::Stack(input) => (&mut operands, input),
            Origin::Nest(_) => continue,
        };
        let into = layout.register()?;
        layout.uses[place] = Some(Use { register: into, more: More::None });
        inputs.push(Input { into, ..input });
    }
    let pushes = draft.pushed.iter().map(|&value| layout.place(value)).collect::<Option<_>>()?;
    let head = layout.place(head)?;
    let mut constants = layout.constants.into_iter();
    first.iter_mut().zip(&mut constants).for_each(|(place, (_, id))| *place = id);
    let unused = layout.uses.iter().flatten().filter(|next| next.more == More::None);
    let recipe = Recipe {
        remainders: remainders.into(),
        operands: operands.into(),
        wants_more: draft.wants_more,
        more_constants: constants.collect(),
        builds: layout.builds.into(),
        pushes,
        unused: unused.map(|next| next.register).collect(),
        head,
        abstraction: draft.abstraction,
        steps: BetaSteps::new(draft.steps),
    };
    Some((recipe, first))
}

impl Layout<'_> {
    fn register(&mut self) -> Option<Register> {
        self.last_register = self.last_register.checked_add(1)?;
        Some(self.last_register)
    }

    fn constant(&mut self, id: NodeId) -> Option<Register> {
        if let Some(&(register, _)) = self.constants.iter().find(|&&(_, other)| other == id) {
            return Some(register);
        }
        let count = self.constants.len();
        let is_first = count < size_of::<Constants>() / size_of::<NodeId>();
        let register = if is_first { count.try_into().ok()? } else { self.register()? };
        self.constants.push((register, id));
        Some(register)
    }

    /// A use of `value`, which is built the first time.
    fn place(&mut self, value: Value) -> Option<Use> {
        let part = match value {
            Value::Constant(id) => {
                return Some(Use { register: self.constant(id)?, more: More::One });
            }
            Value::Part(part) => part,
        };
        if let (None, Origin::Nest(nest)) = (self.uses[part], &self.draft.parts[part].origin) {
            let mut body = self.place(Value::Constant(nest.body))?;
            for &(binder, operand) in &nest.entries {
                let (operand, into) = (self.place(operand)?, self.register()?);
                self.builds.push(Build { binder, body, operand, into });
                body = Use { register: into, more: More::None };
            }
            self.uses[part] = Some(body);
        }
        let this = self.uses[part]?;
        self.uses[part] = Some(Use { more: More::One, ..this });
        Some(this)
    }
}
