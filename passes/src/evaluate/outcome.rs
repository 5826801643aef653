//! What comes of evaluating a program.

use slpc_ir::{ErrorCode, Span};

/// What a program printed, and how it ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Evaluation {
    /// One number on each line. An object prints as 1, as it does on the machines.
    pub output: String,
    /// What stopped it, unless it ran to its end.
    pub fault: Option<Fault>,
    /// How many steps it took.
    pub steps: u64,
}

/// Why and where a program stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// What went wrong.
    pub kind: FaultKind,
    /// The innermost expression or statement that was running.
    pub span: Span,
}

/// What can stop a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// A divisor was 0.
    DivisionByZero,
    /// A member was reached through `null`.
    Null,
    /// A deleted variable or function was used, or deleted again. No accepted program does this.
    Deleted,
    /// A variable was read before it had a value, or touched before its declaration had run.
    /// No accepted program does this.
    Uninitialised,
    /// A value was of the wrong kind, as after a missing `return` or a bad override.
    /// No accepted program does this.
    WrongValue,
    /// The steps were used up.
    StepLimit,
    /// More than 30,000 expressions and statements were running inside one another.
    DepthLimit,
    /// An index lay outside its array.
    BadIndex,
    /// An object was used after its last counted reference had been released.
    /// No program does this unless a pass has counted wrongly.
    Freed,
    /// The program has a form that this evaluator does not know.
    Unsupported,
}

impl FaultKind {
    /// The code of the run-time error, if a right compiler must stop the program here too.
    pub fn code(self) -> Option<ErrorCode> {
        match self {
            FaultKind::DivisionByZero => Some(ErrorCode::DIVISION_BY_ZERO),
            FaultKind::Null => Some(ErrorCode::NULL_ACCESS),
            FaultKind::BadIndex => Some(ErrorCode::BAD_INDEX),
            _ => None,
        }
    }

    /// Whether the evaluator gave up, so that the fault says nothing about the program.
    pub fn is_inconclusive(self) -> bool {
        matches!(self, FaultKind::StepLimit | FaultKind::DepthLimit | FaultKind::Unsupported)
    }
}
