//! Native code is judged by the WTM, which the evaluator has judged in turn.

use std::time::Duration;

use slpc::ir::{Diagnostic, ErrorCode};
use slpc::passes::{Compilation, Execution};
use slpc::vm::{self, RunError};
use slpc::{Source, Watch};

use super::failure::{Checked, first_error};
use super::machines::config;
use crate::case::Case;

const STEPS: u64 = 10_000_000;
const MEMORY_BYTES: u64 = 1 << 20;

/// What a run printed, and its error with the place and the active calls.
type Ending = (Vec<u8>, Option<Diagnostic>);

/// Native code prints what the WTM does under `-O`, and ends in the very same error. In little
/// memory it does so until that is full.
///
/// Gives whether the two were compared, which they are not if the WTM meets one of its limits.
pub fn agrees_natively(case: &Case) -> Checked<bool> {
    let source = case.source();
    let Some(expected) = on_the_wtm(case, &source) else { return Ok(false) };
    let mut watch = Watch::default();
    watch.dump_after = ["find-escapes", "replace-branches", "emit-native"].map(String::from).into();
    let compilation = case.for_target("native").compile(watch);
    if let Some(error) = first_error(&compilation)? {
        return Err(format!("--target native rejects it\n{}", error.message));
    }
    for bytes in [MEMORY_BYTES, 1200, 600, 300] {
        let found = natively(&compilation, &source, bytes, Duration::from_secs(60))?;
        let is_full = found.1.as_ref().is_some_and(|it| it.code == ErrorCode::OUT_OF_MEMORY);
        let is_excused = bytes < MEMORY_BYTES && is_full && expected.0.starts_with(&found.0);
        if found != expected && !is_excused {
            let [found, expected] = [&found, &expected].map(|(output, error)| {
                String::from_utf8_lossy(output).into_owned()
                    + &slpc::render(&source, error.as_slice())
            });
            return Err(format!(
                "native code differs from the WTM\nwith -m {bytes}:\n{found}\nexpected:\n{expected}"
            ));
        }
    }
    Ok(true)
}

/// Damaged core may count its references wrongly, and then mean nothing. Still it does no harm.
pub(super) fn is_harmless_natively(case: &Case) -> Checked<()> {
    let compilation = case.for_target("native").compile(Watch::default());
    if first_error(&compilation)?.is_none() {
        natively(&compilation, &case.source(), MEMORY_BYTES, Duration::ZERO)?;
    }
    Ok(())
}

/// What became of a program as native code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NativeRun {
    /// It was rejected with this error.
    Rejected(ErrorCode),
    /// It ran, and ended in this error if in any.
    Ended(Option<ErrorCode>),
}

/// [Core that lies](crate::lying_core) causes no signal, which would end this process. Nor does it
/// print anything but its own small numbers: the registers and the stack that are not meant for it
/// are full of addresses, which are large.
pub fn sees_only_its_own_memory(case: &Case) -> Checked<NativeRun> {
    const SMALL_MEMORY_BYTES: u64 = 1 << 14;
    let compilation = case.for_target("native").compile(Watch::default());
    if let Some(error) = first_error(&compilation)? {
        return Ok(NativeRun::Rejected(error.code));
    }
    let time_limit = Duration::from_millis(100);
    let (output, error) = natively(&compilation, &case.source(), SMALL_MEMORY_BYTES, time_limit)?;
    let is_small = |line: &&str| {
        line.parse::<i64>().is_ok_and(|number| number.unsigned_abs() < SMALL_MEMORY_BYTES)
    };
    match String::from_utf8_lossy(&output).lines().find(|line| !is_small(line)) {
        Some(line) => Err(format!("native code prints what is not the program's\n{line}")),
        None => Ok(NativeRun::Ended(error.map(|error| error.code))),
    }
}

/// Nothing if it is rejected, or meets a limit.
fn on_the_wtm(case: &Case, source: &Source) -> Option<Ending> {
    let (mut case, mut output) = (case.for_target("wtm"), Vec::new());
    case.options.optimise = true;
    let code = case.compile(Watch::default()).into_ir()?;
    let error =
        match vm::run(&code, &config(MEMORY_BYTES / 8, STEPS), &mut output, &mut std::io::sink()) {
            Ok(()) => None,
            Err(RunError::Trap(trap)) => Some(trap.diagnostic(source)),
            Err(other) => panic!("{other}"),
        };
    let limits = [ErrorCode::OUT_OF_MEMORY, ErrorCode::STEP_LIMIT];
    error.as_ref().is_none_or(|it| !limits.contains(&it.code)).then_some((output, error))
}

fn natively(
    compilation: &Compilation,
    source: &Source,
    bytes: u64,
    time_limit: Duration,
) -> Checked<Ending> {
    let (Some(launcher), Some(ir)) = (&compilation.launcher, compilation.ir.clone()) else {
        return Err("there is no native code".to_owned());
    };
    let mut output = Vec::new();
    let mut execution = Execution::new(source, &mut output, bytes);
    execution.time_limit = Some(time_limit);
    let error = launcher.run(ir, &mut execution).ok_or("the native code does not run")?;
    Ok((output, error.map_err(|error| error.to_string())?))
}
