//! Which passes `--run-each` has checked.
//!
//! A pass is checked once the program has run without it, and again after it. If every run needs
//! the pass, a fault in it shows in all of them alike, and comparing them proves nothing.

use slpc_passes::PassInfo;

use super::runner::Run;

/// What the runs of one program, which all agreed, say about its passes.
#[derive(Clone, Debug)]
pub struct Coverage {
    passes: Vec<(PassInfo, Progress)>,
    /// Whether some run was stopped at a limit.
    is_partial: bool,
    pub(super) has_outrun_evaluators: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Progress {
    NeededByEveryRun,
    RanWithout,
    Checked,
}

impl Coverage {
    pub(super) fn new(passes: &[PassInfo]) -> Coverage {
        let passes = passes.iter().map(|&pass| (pass, Progress::NeededByEveryRun)).collect();
        Coverage { passes, is_partial: false, has_outrun_evaluators: false }
    }

    /// Takes note of a run of the result of the first `done` passes.
    pub(super) fn add(&mut self, done: usize, run: &Run) {
        self.is_partial |= !run.behaviour.is_complete();
        let (earlier, later) = self.passes.split_at_mut(done);
        for (_, progress) in earlier {
            if *progress == Progress::RanWithout {
                *progress = Progress::Checked;
            }
        }
        for (pass, progress) in later {
            if !run.needed.contains(pass) {
                *progress = Progress::RanWithout;
            }
        }
    }

    /// The result in sentences: first what was checked, and then what was not.
    pub fn notes(&self) -> Vec<String> {
        let (checked, all) = (self.names(Progress::Checked).len(), self.passes.len());
        let mut notes = vec![match checked {
            0 => "no pass could be checked".to_owned(),
            1 => "the one pass that was checked does not change what the program does".to_owned(),
            _ if checked == all => {
                format!("none of the {all} passes changes what the program does")
            }
            _ => format!(
                "none of the {checked} passes that were checked changes what the program does"
            ),
        }];
        if self.is_partial && checked > 0 {
            notes.push("a run met a limit, so only its output until then was compared".to_owned());
        }
        let needed_reason = if self.has_outrun_evaluators {
            "no evaluator gets to this program's end, and the machine needs them"
        } else {
            "the program cannot run without them"
        };
        for (progress, reason) in [
            (Progress::NeededByEveryRun, needed_reason),
            (Progress::RanWithout, "nothing can run their result"),
        ] {
            let names = self.names(progress);
            if !names.is_empty() {
                notes.push(format!("passes not checked, since {reason}: {}", names.join(", ")));
            }
        }
        notes
    }

    fn names(&self, wanted: Progress) -> Vec<&'static str> {
        let passes = self.passes.iter().filter(|&&(_, progress)| progress == wanted);
        passes.map(|(pass, _)| pass.name).collect()
    }
}
