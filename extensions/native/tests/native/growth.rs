//! Programs whose SSA form would be quadratic in their length if it were built in the plain way.
//! Each must give the right result, and grow in step with its source.

use slpc_ir::{Representation, Stage};
use slpc_native::Ssa;
use slpc_passes::Watch;

use crate::support::Program;

/// So many copies of a line, with `#` counting up from 0.
fn lines(count: usize, line: &str) -> String {
    (0..count).map(|n| line.replace('#', &n.to_string()) + "\n").collect()
}

/// The instructions in a program's SSA form, and the arguments that its jumps pass.
fn size(program: &Program) -> usize {
    let ir = program.compile_with("native", Watch::until("build-ssa")).ir;
    let dump = Ssa::from_ir(ir.unwrap()).unwrap().dump(&program.source);
    dump.text().lines().map(|line| 1 + line.matches(',').count()).sum()
}

#[track_caller]
fn check(shape: fn(usize) -> Program, output: &str) {
    let [small, large] = [200, 600].map(|count| size(&shape(count)));
    assert!(large <= 4 * small, "three times the source makes {small} into {large}");
    assert_eq!(shape(200).run_like_the_wtm().output, output);
}

#[test]
fn many_var_parameters_and_many_returns() {
    let shape = |count| {
        let variables = lines(count, "int x# = #;");
        let params = lines(count, ", var int p#");
        let returns = lines(count, "p# = p# + 1000; if (n == #) return #;");
        let arguments = lines(count, ", x#");
        let text = format!(
            "{{ {variables} int f(int n {params}) {{ {returns} return -1; }}
            print f(2 {arguments}); print x2; print x3; print f(-5 {arguments}); print x3; }}"
        );
        Program::new("slp", text)
    };
    check(shape, "2\n1002\n3\n-1\n1003\n");
}

#[test]
fn many_object_variables_and_many_returns_and_repeats() {
    let shape = |count| {
        let objects = lines(count, "object o# = new R(a = # + last.a);");
        let returns = lines(count, "if n == # { return o#.a; }");
        let repeats = lines(count, "if n == 1000 + # { repeat(last = o#, n = #); }");
        let text = format!(
            "slpc core 1 record R(int a);
            function int f(int n, object last) {{ {objects} {returns} {repeats} return -1; }}
            int i = 0; int sum = 0;
            while i < 100 {{ sum = sum + f(1007, new R(a = 1)); i = i + 1; }}
            print(sum); print(f(-1, new R(a = 0)));"
        );
        let mut program = Program::new("core", text);
        // The objects of a few calls would fill this, unless each way out releases them.
        program.memory_bytes = 8_000;
        program
    };
    check(shape, "1500\n-1\n");
}

#[test]
fn nested_loops_that_each_declare_a_counter() {
    let shape = |count| {
        let loops = lines(count, "int i# = 0; while i# < 1 { i# = i# + 1; sum = sum + i#;");
        let ends = lines(count, "}");
        Program::new("core", format!("slpc core 1 int sum = 0; {loops} {ends} print(sum);"))
    };
    check(shape, "200\n");
}

#[test]
fn nested_loops_whose_counters_are_declared_before_them() {
    let shape = |count| {
        let counters = lines(count, "int i# = 0;");
        let loops = lines(count, "while (i# < 1) { i# = i# + 1; sum = sum + i#;");
        let ends = lines(count, "}");
        Program::new("hpc", format!("int sum = 0; {counters} {loops} {ends} sum;"))
    };
    check(shape, "200\n");
}
