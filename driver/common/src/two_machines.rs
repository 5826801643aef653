//! Warns of assembly that fits both the SVM and the LCMC machine, and behaves differently on them.
//!
//! Such a file runs on the SVM. If it came from an LCMC student's compiler, it may then print wrong
//! numbers without any error. Only running it on both can tell.

use slpc_ir::code::{Code, Linked};
use slpc_ir::machine::svm::Instr;
use slpc_ir::machine::{InstructionSet, InstructionTable};
use slpc_ir::{Diagnostic, ErrorCode, Ir, Source, Target};
use slpc_passes::kit::counted;
use slpc_passes::{Compilation, Language, Origin};
use slpc_vm::{Machine, Status};

use crate::settings::Settings;

/// How far each machine is followed.
const STEPS: u64 = 1_000_000;

/// Adds the warning to a compilation that deserves it and does not have it yet.
pub fn compare(compilation: &mut Compilation, source: &Source, settings: &Settings) {
    let is_chosen =
        settings.options.target.is_some() || source.name().to_ascii_lowercase().ends_with(".svm");
    let is_warned = compilation.diagnostics.iter().any(|it| it.code == ErrorCode::TWO_MACHINES);
    if let (Origin::Assembly(Target::Svm), Some(Ir::Code(code))) =
        (compilation.origin, &compilation.ir)
        && let Code::Svm(code) = &**code
        && !is_chosen
        && !is_warned
        && fits_lcmc(code, source)
    {
        compilation.diagnostics.extend(warning(code, settings));
    }
}

fn fits_lcmc(code: &Linked<Instr>, source: &Source) -> bool {
    let forms = InstructionSet::of(Target::Lcmcvm).forms;
    let is_shared = |it: &Instr| matches!(it, Instr::Word(_)) || forms.contains(it.encode().0);
    !source.text().contains(['#', '_']) && code.instrs.iter().all(is_shared)
}

fn warning(code: &Linked<Instr>, settings: &Settings) -> Option<Diagnostic> {
    let here = Trial::of(code, Target::Svm, settings)?;
    let there = Trial::of(code, Target::Lcmcvm, settings)?;
    let message = "this code fits the LCMC machine too, and behaves differently there";
    let mut warning = Diagnostic::new(ErrorCode::TWO_MACHINES, message);
    let first_print = code.instrs.iter().position(|&it| it == Instr::Print);
    if let Some(span) = code.info.spans.in_force(first_print.unwrap_or(0)) {
        warning = warning.at(span, "");
    }
    Some(
        warning
            .note(here.difference(&there)?)
            .note("the LCMC machine's `print` leaves its operand, and its memory has 10,000 words")
            .help("it runs on the SVM; choose with `--target lcmcvm` or `--target svm`"),
    )
}

/// What one machine did.
struct Trial {
    output: String,
    /// In words; `None` if it was still running.
    ending: Option<String>,
}

impl Trial {
    fn of(code: &Linked<Instr>, target: Target, settings: &Settings) -> Option<Trial> {
        let mut code = code.clone();
        code.variant = Some(target).filter(|&target| target != Target::Svm);
        let (code, config) = (Code::Svm(code), settings.config(Language::Assembly(target)));
        let mut machine = Machine::new(&code, &config).ok()?;
        while machine.steps() < STEPS && !machine.step().is_over() {}
        let ending = match machine.status() {
            Status::Halted => Some("halts".to_owned()),
            Status::Trapped(kind) => Some(format!("stops with error {}", kind.code())),
            _ => None,
        };
        Some(Trial { output: machine.output().to_owned(), ending })
    }

    /// The first way in which the LCMC machine, `there`, is known to differ from this SVM.
    fn difference(&self, there: &Trial) -> Option<String> {
        let (mut ours, mut theirs) = (self.output.lines(), there.output.lines());
        let prints = |number: &str| Some(format!("prints {number}"));
        let mut agreed = 0;
        let (ours, theirs) = loop {
            match (ours.next(), theirs.next()) {
                (Some(ours), Some(theirs)) if ours == theirs => agreed += 1,
                (ours, theirs) => {
                    let ours = ours.map_or(self.ending.clone(), prints)?;
                    break (ours, theirs.map_or(there.ending.clone(), prints)?);
                }
            }
        };
        let after = match agreed {
            0 => String::new(),
            _ => format!("after {} of output, ", counted(agreed, "line")),
        };
        (ours != theirs).then(|| format!("{after}the SVM {ours} and the LCMC machine {theirs}"))
    }
}
