//! A stand-in for a student's lcmc compiler, with the habits of the real ones and at most one bug.
//!
//! It borrows slpc's parser, names and machine. The type checker and the code generator, where the
//! bugs are, are its own and follow the course's.

mod check;
mod emit;

use std::fs;
use std::process::ExitCode;

use slpc::ir::code::Code;
use slpc::ir::resolved::Resolved;
use slpc::ir::{Dialect, Target};
use slpc::passes::Compilation;
use slpc::vm::Config;
use slpc::{Options, Pipeline, Source, Watch};

const MACHINE_WORDS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bug {
    /// A bare call runs the method of the class that it is written in.
    MissedOverride,
    /// A method's locals are counted from the return address.
    MethodOffsets,
    /// A function inside a method looks for a field in the method's frame.
    UnreachableField,
    /// `||` runs its left operand again to get its value.
    OperandTwice,
    /// `a >= b` is `0 <= a - b`.
    Overflow,
    /// Any class passes as a subtype of any other.
    AnyClass,
    /// A method may override any other of its name.
    UncheckedOverride,
    /// The bodies of a subclass's methods are not checked.
    UncheckedSubclass,
}

impl Bug {
    pub(crate) const ALL: [Bug; 8] = [
        Bug::MissedOverride,
        Bug::MethodOffsets,
        Bug::UnreachableField,
        Bug::OperandTwice,
        Bug::Overflow,
        Bug::AnyClass,
        Bug::UncheckedOverride,
        Bug::UncheckedSubclass,
    ];
}

/// Compiles and runs `prova.fool`. The status is 1 for a rejected program and for a crash alike.
pub(crate) fn main(bugs: &[Bug]) -> ExitCode {
    match compile_and_run(bugs) {
        Ok(status) => status,
        Err(exception) => {
            eprintln!("Exception in thread \"main\" {exception}");
            ExitCode::FAILURE
        }
    }
}

fn compile_and_run(bugs: &[Bug]) -> Result<ExitCode, Box<dyn std::error::Error>> {
    let text = fs::read_to_string("prova.fool")?;
    println!("Generating ST via lexer and parser.");
    let read = compile("prova.fool", &text, "resolve").filter(|_| !text.contains("//"));
    let program = read.and_then(Compilation::into_ir::<Resolved>);
    let errors = program.as_ref().map_or(1, |program| {
        println!("Visualizing Enriched AST.");
        program.exprs.iter().for_each(|(_, expr)| println!("  {expr:?}"));
        println!("Checking Types.");
        check::errors(program, bugs)
    });
    println!("You had a total of {errors} front-end errors.\n");
    let Some(program) = program.filter(|_| errors == 0) else { return Ok(ExitCode::FAILURE) };

    let assembly = emit::program(&program, bugs);
    fs::write("prova.fool.asm", &assembly)?;
    if assembly.split_whitespace().filter(|word| !word.ends_with(':')).count() > MACHINE_WORDS {
        return Err("java.lang.ArrayIndexOutOfBoundsException: the code is full".into());
    }
    println!("Running generated code via Stack Virtual Machine.");
    let code = compile("prova.fool.asm", &assembly, "link").and_then(Compilation::into_ir::<Code>);
    let mut config = Config::default();
    // The real machine has no step limit, but no test should wait for a time limit.
    (config.memory_bytes, config.max_steps) = (4 * MACHINE_WORDS as u64, Some(1_000_000));
    slpc::vm::run(&code.ok_or("bad code")?, &config, &mut std::io::stdout(), &mut std::io::sink())
        .map_err(|_| "java.lang.ArrayIndexOutOfBoundsException")?;
    Ok(ExitCode::SUCCESS)
}

fn compile(name: &str, text: &str, last_pass: &str) -> Option<Compilation> {
    let mut options = Options::default();
    options.dialect = name.ends_with(".fool").then_some(Dialect::Lcmc);
    options.target = Some(Target::Lcmcvm);
    Pipeline::standard().compile(&Source::new(name, text), &options, &Watch::until(last_pass)).ok()
}
