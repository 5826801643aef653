//! Limits, output and traces.

use std::cell::RefCell;
use std::io::{self, Write};

use slpc_vm::{Config, Machine, RunError, Status, TrapKind, run};

use crate::support::{build, finished, memory, outcome};

#[test]
fn a_program_of_n_instructions_needs_n_steps() {
    let programs = [
        ("wtm", "pop print $a0"),
        ("wtm", "pop halt"),
        ("svm", "push 1 pop"),
        ("asm", "halt print $a0"),
    ];
    for (extension, text) in programs {
        let (code, mut config) = (build(extension, text), memory(400));
        for (limit, trap) in
            [(0, Some(TrapKind::StepLimit)), (1, Some(TrapKind::StepLimit)), (2, None)]
        {
            config.max_steps = Some(limit);
            assert_eq!(outcome(&code, &config).1, trap, "{text}");
            let machine = finished(Machine::new(&code, &config).unwrap());
            assert_eq!(machine.status(), trap.map_or(Status::Halted, Status::Trapped));
            assert_eq!(machine.steps(), limit);
        }
    }
}

#[test]
fn a_tiny_memory_is_simply_full() {
    for bytes in 0..4 {
        for (extension, text) in [("wtm", "push $a0"), ("svm", "push 1"), ("asm", "push $a0")] {
            assert_eq!(
                outcome(&build(extension, text), &memory(bytes)).1,
                Some(TrapKind::StackFull)
            );
        }
        let allocates = build("wtm", "alloc $a0 c c: class 0");
        assert_eq!(outcome(&allocates, &memory(bytes)).1, Some(TrapKind::HeapFull));
    }
}

/// One of two writers that share a terminal.
struct Terminal<'a>(&'a RefCell<Vec<u8>>);

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn traces_appear_in_order_with_the_output() {
    let text = "alloc $a0 Box_class push $a0 print $a0 release $a0 nonnull $a0 Box_class: class 1";
    let (mut config, screen) = (memory(400), RefCell::default());
    (config.trace, config.trace_heap) = (true, true);
    let error = run(&build("wtm", text), &config, &mut Terminal(&screen), &mut Terminal(&screen));
    let expected = "     \
     0  alloc $a0 Box_class       $a0 = 1, [1] = 1, [2] = 5, [3] = 0
heap: alloc   Box at 1, 3 words
     1  push $a0                  $sp = 98, [98] = 1
     2  print $a0
1
     3  release $a0               [1] = 0
heap: release Box at 1, 3 words
     4  nonnull $a0
heap: 0 objects still live at the end, 0 words
";
    assert_eq!(String::from_utf8(screen.into_inner()).unwrap(), expected);
    assert_eq!(error.unwrap_err().to_string(), "there is no live object at address 1");
}

#[test]
fn output_is_written_although_the_program_never_ends() {
    // Only the attempt to write can end this run, since the writer has no room.
    let (code, mut full): (_, &mut [u8]) = (build("wtm", "print $a0 x: b x"), &mut []);
    let error = run(&code, &Config::default(), &mut full, &mut io::sink());
    assert!(matches!(error, Err(RunError::Output(_))));
}
