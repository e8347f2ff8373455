//! The Church encodings, as Might's article and the FL notes give them.

use crate::term::Mark;

/// What a generated binder says about its abstraction. `#f` and `'()` are the same term up to
/// bound names, so only this tells a reader of the result which one it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Procedure,
    Number,
    True,
    False,
    Pair,
    Empty,
    /// `λx.E x`, which stands for the recursive definition `E` without evaluating it yet.
    Deferred,
}

impl Kind {
    pub fn mark(self) -> Mark {
        Mark::Generated(self as u8)
    }

    pub fn of(mark: Mark) -> Self {
        [Self::Number, Self::True, Self::False, Self::Pair, Self::Empty, Self::Deferred]
            .into_iter()
            .find(|kind| kind.mark() == mark)
            .unwrap_or(Self::Procedure)
    }
}

/// A closed term with a name. Its only free variables are the names of `uses`, and errors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Combinator {
    pub name: &'static str,
    /// In the `lambda` notation.
    pub text: &'static str,
    pub uses: &'static [Combinator],
    /// The binder that is outermost in the value that this is, or makes.
    pub marked: Option<(&'static str, Kind)>,
}

const fn define(name: &'static str, text: &'static str) -> Combinator {
    Combinator { name, text, uses: &[], marked: None }
}

impl Combinator {
    const fn using(self, uses: &'static [Self]) -> Self {
        Self { uses, ..self }
    }

    const fn marking(self, binder: &'static str, kind: Kind) -> Self {
        Self { marked: Some((binder, kind)), ..self }
    }
}

/// The article's `ERROR`, once for each thing that can go wrong: its name and its message.
pub(crate) const ERRORS: [(&str, &str); 4] = [
    ("carError", "`car` was given something that is not a pair"),
    ("cdrError", "`cdr` was given something that is not a pair"),
    ("condError", "no clause of a `cond` applies, and it has no `else`"),
    ("zeroError", "a number was divided by zero"),
];

// Truth values: each runs one of two suspended computations.

pub(crate) const VOID: Combinator = define("VOID", "λvoid. void");
pub(crate) const TRUE: Combinator =
    define("TRUE", "λt f. t VOID").using(&[VOID]).marking("t", Kind::True);
pub(crate) const FALSE: Combinator =
    define("FALSE", "λt f. f VOID").using(&[VOID]).marking("t", Kind::False);
pub(crate) const NOT: Combinator =
    define("NOT", "λn. n (λ_. FALSE) (λ_. TRUE)").using(&[FALSE, TRUE]);
/// `and` with both operands evaluated.
pub(crate) const BOTH: Combinator = define("BOTH", "λn m. n (λ_. m) (λ_. FALSE)").using(&[FALSE]);
pub(crate) const NO_CLAUSE: Combinator = define("NOCLAUSE", "λ_. condError _");

// Numbers: n is `λf z. f (f … z)`.

pub(crate) const BY_ZERO: Combinator = define("BYZERO", "λ_. zeroError _");
pub(crate) const IS_ZERO: Combinator =
    define("ISZERO", "λn. n (λ_. FALSE) TRUE").using(&[FALSE, TRUE]);
pub(crate) const SUM: Combinator =
    define("SUM", "λn m f z. m f (n f z)").marking("f", Kind::Number);
pub(crate) const MUL: Combinator = define("MUL", "λn m f z. m (n f) z").marking("f", Kind::Number);
const PRED: Combinator =
    define("PRED", "λn f z. n (λg h. h (g f)) (λu. z) (λu. u)").marking("f", Kind::Number);
pub(crate) const SUB: Combinator = define("SUB", "λn m. m PRED n").using(&[PRED]);
pub(crate) const AT_MOST: Combinator =
    define("LE", "λn m. ISZERO (SUB n m)").using(&[IS_ZERO, SUB]);
pub(crate) const AT_LEAST: Combinator = define("GE", "λn m. LE m n").using(&[AT_MOST]);
pub(crate) const LESS: Combinator = define("LT", "λn m. NOT (LE m n)").using(&[NOT, AT_MOST]);
pub(crate) const GREATER: Combinator = define("GT", "λn m. NOT (LE n m)").using(&[NOT, AT_MOST]);
pub(crate) const EQUAL: Combinator =
    define("EQ", "λn m. LE n m (λ_. LE m n) (λ_. FALSE)").using(&[AT_MOST, FALSE]);

// Scheme's lists: each takes what to do with a pair, and what to do with nothing.

pub(crate) const CONS: Combinator =
    define("CONS", "λcar cdr onCons onNil. onCons car cdr").marking("onCons", Kind::Pair);
pub(crate) const NIL: Combinator =
    define("NIL", "λonCons onNil. onNil VOID").using(&[VOID]).marking("onCons", Kind::Empty);
pub(crate) const CAR: Combinator = define("CAR", "λlist. list (λcar cdr. car) carError");
pub(crate) const CDR: Combinator = define("CDR", "λlist. list (λcar cdr. cdr) cdrError");
pub(crate) const IS_PAIR: Combinator =
    define("ISPAIR", "λlist. list (λ_ _. TRUE) (λ_. FALSE)").using(&[TRUE, FALSE]);
pub(crate) const IS_NULL: Combinator =
    define("ISNULL", "λlist. list (λ_ _. FALSE) (λ_. TRUE)").using(&[TRUE, FALSE]);
pub(crate) const SINGLETON: Combinator = define("LIST", "λcar. CONS car NIL").using(&[CONS, NIL]);

// FL's tuples: pairs of the first item and the rest.

pub(crate) const UNIT: Combinator = define("UNIT", "λx y. x").marking("x", Kind::Empty);
pub(crate) const PAIR: Combinator = define("PAIR", "λx y b. b x y").marking("b", Kind::Pair);
pub(crate) const FIRST: Combinator = define("FIRST", "λx y. x");
pub(crate) const SECOND: Combinator = define("SECOND", "λx y. y");

/// The fixed-point combinator for call by value.
pub(crate) const Y: Combinator =
    define("Y", "(λy F. F (λx. y y F x)) (λy F. F (λx. y y F x))").marking("x", Kind::Deferred);
