//! Words the end of a run as the WTM would.

use rustc_hash::FxHashMap;
use slpc_ir::{Diagnostic, ErrorCode, Source};
use slpc_vm::{ActiveCall, Config, Trap, TrapKind};

use super::services::End;
use super::unchecked::Process;
use crate::ir::executable::Executable;

pub(super) fn error(
    end: End,
    process: &Process<'_>,
    executable: &Executable,
    source: &Source,
    config: &Config,
) -> Option<Diagnostic> {
    let (kind, skipped) = match end {
        End::Halted => return None,
        // The function has not begun, so the error is that of the call.
        End::Overflowed => (TrapKind::StackFull, 1),
        End::Trapped(kind) => (kind, 0),
        End::Stopped => (TrapKind::StepLimit, 0),
    };
    // The inlined copies of a call are one place, so that a recursion folds as it does on the WTM.
    let mut places = FxHashMap::default();
    let sites = process.return_addresses().flat_map(|it| executable.calls_returning_to(it));
    let calls = sites.skip(skipped).map(|site| {
        let next = places.len();
        let place = *places.entry((site.span, site.function)).or_insert(next);
        ActiveCall::new(place, site.span, site.function.map(|name| &executable.symbols.names[name]))
    });
    let mut error = Trap::in_calls(kind, calls, config).diagnostic(source);
    if let End::Stopped = end {
        error.message = "the time that stands in for the step limit is up".into();
        error.help = Some("check that the program ends".into());
    }
    Some(error)
}

pub(super) fn refused(config: &Config) -> Diagnostic {
    let bytes = config.memory_bytes;
    let error = format!("out of memory: the system will not give the program {bytes} bytes");
    Diagnostic::new(ErrorCode::OUT_OF_MEMORY, error).help("ask for less with `--memory`")
}
