//! Turns the end of a run into the same error and backtrace as the default machine, the WTM, gives.

use rustc_hash::FxHashMap;
use slpc_ir::{Diagnostic, ErrorCode, Source};
use slpc_vm::{ActiveCall, Config, Trap, TrapKind};

use super::services::End;
use super::unchecked::Process;
use crate::ir::executable::Executable;

/// The run-time error, if the run ended in one.
pub(super) fn error(
    end: End,
    process: &Process<'_>,
    executable: &Executable,
    source: &Source,
    config: &Config,
) -> Option<Diagnostic> {
    let symbols = &executable.symbols;
    let sites = process.return_addresses().flat_map(|it| executable.calls_returning_to(it));
    let mut sites = sites.peekable();
    let selector = sites.peek().and_then(|site| symbols.selectors.get(site.selector?));
    let kind = match end {
        End::Halted => return None,
        End::Overflowed => {
            // The callee's frame did not fit, so the error is reported at the call.
            sites.next();
            TrapKind::StackFull
        }
        End::NoSuchMethod => TrapKind::NoSuchMethod(selector.map_or(0, |it| it.slot as i32)),
        End::Trapped(kind) => kind,
        End::Stopped => TrapKind::StepLimit,
    };
    // All inlined copies of a call get one number, so that the backtrace collapses repeated calls
    // as it does on the WTM.
    let mut places = FxHashMap::default();
    let calls = sites.map(|site| {
        let next = places.len();
        let place = *places.entry((site.span, site.function)).or_insert(next);
        ActiveCall::new(place, site.span, site.function.map(|name| &symbols.names[name]))
    });
    let mut error = Trap::in_calls(kind, calls, config).diagnostic(source);
    match end {
        End::Stopped => {
            error.message = "the time that stands in for the step limit is up".into();
            error.help = Some("check that the program ends".into());
        }
        End::NoSuchMethod if selector.is_some_and(|it| symbols.selectors.shares_slot(it)) => {
            let help = "the object needs a method in this slot with as many arguments, and the \
                same kind of result";
            error.help = Some(help.into());
        }
        _ => {}
    }
    Some(error)
}

/// The error for a program that the system would not give its memory.
pub(super) fn no_memory(config: &Config) -> Diagnostic {
    let bytes = config.memory_bytes;
    let error = format!("out of memory: the system will not give the program {bytes} bytes");
    Diagnostic::new(ErrorCode::OUT_OF_MEMORY, error).help("ask for less with `--memory`")
}
