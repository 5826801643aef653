//! What a program does, as far as a pass must keep it: what it prints, and how it ends.

use slpc_ir::ErrorCode;
use slpc_passes::evaluate::{Evaluation, FaultKind};

use crate::outcome::{Ending, Outcome};

/// What one run of a program did.
#[derive(Clone, Debug)]
pub struct Behaviour {
    output: String,
    end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum End {
    Finished,
    Failed(ErrorCode),
    /// An evaluator met something that has no meaning, such as a freed object.
    Wrong(FaultKind),
    /// The run was stopped. A pass may change how much a program needs.
    OutOf(Resource),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Resource {
    Memory,
    Steps,
    Output,
}

impl Behaviour {
    /// What a machine did.
    pub fn of(outcome: Outcome) -> Behaviour {
        let end = match (outcome.ending, outcome.diagnostics.last().map(|error| error.code)) {
            (Ending::Trapped, Some(ErrorCode::OUT_OF_MEMORY)) => End::OutOf(Resource::Memory),
            (Ending::Trapped, Some(ErrorCode::STEP_LIMIT)) => End::OutOf(Resource::Steps),
            (Ending::Trapped, Some(code)) => End::Failed(code),
            (Ending::Flooded, _) => End::OutOf(Resource::Output),
            _ => End::Finished,
        };
        Behaviour { output: outcome.output, end }
    }

    /// What an evaluator did.
    pub fn evaluated(evaluation: Evaluation) -> Behaviour {
        let end = match evaluation.fault.map(|fault| fault.kind) {
            None => End::Finished,
            Some(kind) if kind.is_inconclusive() => End::OutOf(Resource::Steps),
            Some(kind) => kind.code().map_or(End::Wrong(kind), End::Failed),
        };
        Behaviour { output: evaluation.output, end }
    }

    /// Whether the program ended by itself, and was not stopped at a limit.
    pub fn is_complete(&self) -> bool {
        !matches!(self.end, End::OutOf(_))
    }

    /// Whether the program did something that has no meaning.
    pub fn goes_wrong(&self) -> bool {
        matches!(self.end, End::Wrong(_))
    }

    pub(super) fn is_out_of_memory(&self) -> bool {
        self.end == End::OutOf(Resource::Memory)
    }

    /// What each run does where the two first differ, in words that can follow "the program". If
    /// this run was stopped at a limit, only the output so far is compared.
    pub fn difference(&self, later: &Behaviour) -> Option<[String; 2]> {
        let agreed = self.lines().zip(later.lines()).take_while(|(old, new)| old == new).count();
        let is_same = match (self.lines().nth(agreed), later.lines().nth(agreed)) {
            (None, None) => self.end == later.end || !self.is_complete(),
            (None, Some(_)) => !self.is_complete(),
            (Some(_), None) => !self.is_complete() && !later.is_complete(),
            (Some(_), Some(_)) => false,
        };
        (!is_same).then(|| [self.action_after(agreed), later.action_after(agreed)])
    }

    /// The whole lines of the output. A run that was stopped may have left half a line.
    fn lines(&self) -> impl Iterator<Item = &str> {
        self.output.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'))
    }

    /// What the program does after it has printed so many lines.
    fn action_after(&self, lines: usize) -> String {
        if let Some(line) = self.lines().nth(lines) {
            return format!("prints {line} as line {}", lines + 1);
        }
        let action = match self.end {
            End::Finished => "ends there",
            End::Failed(code) => return format!("stops with the run-time error {code}"),
            End::Wrong(FaultKind::Freed) => "uses an object that has been freed",
            End::Wrong(FaultKind::Deleted) => "uses a variable that no longer exists",
            End::Wrong(FaultKind::Uninitialised) => "reads a variable that has no value yet",
            End::Wrong(_) => "uses a value of the wrong kind",
            End::OutOf(Resource::Memory) => "runs out of memory",
            End::OutOf(Resource::Steps) => "runs out of steps",
            End::OutOf(Resource::Output) => "runs out of room for its output",
        };
        action.to_owned()
    }
}
