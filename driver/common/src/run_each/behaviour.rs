//! What a program does, as far as a pass must keep it: what it prints, and how it ends.

use slpc_ir::typed::Typed;
use slpc_ir::{ErrorCode, Source};
use slpc_passes::Compilation;
use slpc_passes::evaluate::{FaultKind, evaluate};

use crate::outcome::{Ending, capture};
use crate::settings::Settings;

/// A longer program is left to the machine, which is far faster.
const EVALUATOR_STEPS: u64 = 2_000_000;

const OUTPUT_BYTES: usize = 16 << 20;

pub(super) struct Behaviour {
    output: String,
    end: End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Finished,
    Failed(ErrorCode),
    /// It ran out of this. A pass may change how much a program needs.
    Cut(&'static str),
}

impl Behaviour {
    pub(super) fn of(
        compilation: Compilation,
        source: &Source,
        settings: &Settings,
        steps: u64,
    ) -> Behaviour {
        let mut settings = settings.clone();
        settings.max_steps = Some(steps);
        let farewell = settings.farewell(compilation.language);
        let outcome = capture(compilation, source, &settings, OUTPUT_BYTES);
        let end = match (outcome.ending, outcome.diagnostics.last().map(|it| it.code)) {
            (Ending::Trapped, Some(ErrorCode::OUT_OF_MEMORY)) => End::Cut("memory"),
            (Ending::Trapped, Some(ErrorCode::STEP_LIMIT)) => End::Cut("steps"),
            (Ending::Trapped, Some(code)) => End::Failed(code),
            (Ending::Flooded, _) => End::Cut("room for its output"),
            _ => End::Finished,
        };
        Behaviour { output: outcome.output.trim_end_matches(farewell).to_owned(), end }
    }

    /// `None` if the evaluator does not get to the end.
    pub(super) fn evaluated(program: &Typed) -> Option<Behaviour> {
        let evaluation = evaluate(program, EVALUATOR_STEPS);
        let end = match evaluation.fault.map(|fault| fault.kind) {
            None => End::Finished,
            Some(FaultKind::DivisionByZero) => End::Failed(ErrorCode::DIVISION_BY_ZERO),
            Some(FaultKind::Null) => End::Failed(ErrorCode::NULL_ACCESS),
            Some(_) => return None,
        };
        Some(Behaviour { output: evaluation.output, end })
    }

    pub(super) fn is_complete(&self) -> bool {
        !matches!(self.end, End::Cut(_))
    }

    /// What each does where the two first part, unless `later` may be the same program.
    pub(super) fn difference(&self, later: &Behaviour) -> Option<[String; 2]> {
        let agreed = self.lines().zip(later.lines()).take_while(|(old, new)| old == new).count();
        let is_same = match (self.lines().nth(agreed), later.lines().nth(agreed)) {
            (None, None) => self.end == later.end || !self.is_complete(),
            (None, Some(_)) => !self.is_complete(),
            (Some(_), None) => !self.is_complete() && !later.is_complete(),
            (Some(_), Some(_)) => false,
        };
        (!is_same).then(|| [self, later].map(|it| it.deed(agreed)))
    }

    /// A line that was cut off says nothing.
    fn lines(&self) -> impl Iterator<Item = &str> {
        self.output.split_inclusive('\n').filter_map(|line| line.strip_suffix('\n'))
    }

    /// What it does after printing so many lines.
    fn deed(&self, lines: usize) -> String {
        match (self.lines().nth(lines), self.end) {
            (Some(line), _) => format!("prints {line} as line {}", lines + 1),
            (None, End::Finished) => "ends there".to_owned(),
            (None, End::Failed(code)) => format!("stops with the run-time error {code}"),
            (None, End::Cut(resource)) => format!("runs out of {resource}"),
        }
    }
}
