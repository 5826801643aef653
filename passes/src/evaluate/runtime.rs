//! What every evaluator needs: somewhere to print, and limits that stop an endless program.

use std::fmt::{Display, Write};

use slpc_ir::Span;
use slpc_ir::limits::{TREE_DEPTH, with_full_stack};

use super::outcome::{Evaluation, Fault, FaultKind};

/// An evaluator recurses on the host's stack, and this many levels fit there in a debug build.
const MAX_DEPTH: usize = 3 * TREE_DEPTH;

/// Collects what an evaluated program prints, and counts its steps and its depth.
///
/// ```
/// use slpc_ir::Span;
/// use slpc_passes::evaluate::{Fault, FaultKind, Runtime};
///
/// fn count_down(from: i32, runtime: &mut Runtime) -> Result<(), Fault> {
///     runtime.enter(Span::default())?;
///     runtime.print(from);
///     if from != 0 {
///         count_down(from - 1, runtime)?;
///     }
///     runtime.leave();
///     Ok(())
/// }
///
/// assert_eq!(Runtime::run(100, |runtime| count_down(2, runtime)).output, "2\n1\n0\n");
/// let endless = Runtime::run(100, |runtime| count_down(-1, runtime));
/// assert_eq!(endless.fault.map(|fault| fault.kind), Some(FaultKind::StepLimit));
/// ```
#[derive(Debug)]
pub struct Runtime {
    output: String,
    /// The nodes that have been entered and not left, innermost last.
    running: Vec<Span>,
    steps_left: u64,
}

impl Runtime {
    /// Runs an evaluator for at most `max_steps` steps, on a stack of 192 MiB.
    pub fn run(
        max_steps: u64,
        evaluator: impl FnOnce(&mut Runtime) -> Result<(), Fault>,
    ) -> Evaluation {
        let mut runtime =
            Runtime { output: String::new(), running: Vec::new(), steps_left: max_steps };
        let fault = with_full_stack(|| evaluator(&mut runtime)).err();
        Evaluation { output: runtime.output, fault, steps: max_steps - runtime.steps_left }
    }

    /// Prints one line of the program's output.
    pub fn print(&mut self, line: impl Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.output, "{line}");
    }

    /// Begins to evaluate the node at `span`, which counts as a step. Call this wherever the
    /// evaluator recurses: it fails at a depth of 30,000, which leaves 6 KiB of stack for a level.
    pub fn enter(&mut self, span: Span) -> Result<(), Fault> {
        self.running.push(span);
        if self.running.len() > MAX_DEPTH {
            return Err(self.fault(FaultKind::DepthLimit));
        }
        self.step()
    }

    /// Ends the node that was entered last. After a fault there is no need to.
    pub fn leave(&mut self) {
        self.running.pop();
    }

    /// Counts a step that goes no deeper, such as a tail call.
    pub fn step(&mut self) -> Result<(), Fault> {
        if self.steps_left == 0 {
            return Err(self.fault(FaultKind::StepLimit));
        }
        self.steps_left -= 1;
        Ok(())
    }

    /// A fault of this kind at the innermost node that is running.
    pub fn fault(&self, kind: FaultKind) -> Fault {
        Fault { kind, span: self.running.last().copied().unwrap_or_default() }
    }
}
