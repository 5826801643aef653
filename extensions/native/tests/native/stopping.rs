//! A program that would never end is stopped from outside.

use std::io::{self, Write};
use std::time::Duration;

use slpc_ir::ErrorCode;

use crate::support::Program;

#[test]
fn a_time_limit_stops_loops_and_recursions() {
    for function in [
        "int f(int n) { return f(n); }",
        "int f(int n) { if (n < 2) return n; return f(n - 1) + f(n - 2); }",
    ] {
        let mut program = Program::new("slp", format!("{{ {function} print 7; print f(500); }}"));
        program.time_limit = Some(Duration::ZERO);
        let run = program.run();
        assert_eq!(run.output, "7\n");
        assert_eq!(run.error.map(|error| error.code), Some(ErrorCode::STEP_LIMIT), "{function}");
    }
}

#[test]
fn a_time_limit_changes_no_result() {
    let text = "{ int sum(int n, int s) { if (n == 0) return s; return sum(n - 1, s + n); } print sum(1000, 0); }";
    let mut program = Program::new("slp", text);
    program.time_limit = Some(Duration::from_secs(3600));
    assert_eq!(program.run_like_the_wtm().output, "500500\n");
}

#[test]
fn an_output_that_fails_stops_the_program() {
    let program = Program::new("slp", "{ void f(int n) { print n; f(n + 1); } f(0); }");
    let mut room = [0; 8];
    let error = program.run_into(&mut &mut room[..]).unwrap_err();
    assert_eq!((error.kind(), &room), (io::ErrorKind::WriteZero, b"0\n1\n2\n3\n"));
}

#[test]
fn output_appears_while_the_program_still_runs() {
    /// Ends the run as soon as it is given something.
    struct Impatient;
    impl Write for Impatient {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            Err(io::Error::other(String::from_utf8_lossy(bytes)))
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let text = "{ int f(int n) { if (n < 2) return n; return f(n - 1) + f(n - 2); } print 7; print f(500); }";
    let error = Program::new("slp", text).run_into(&mut Impatient).unwrap_err();
    assert_eq!(error.to_string(), "7\n");
}
