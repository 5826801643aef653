//! `--sanitize`, on code in the style of the LCMC course with one mistake put in.

use slpc_ir::Target;
use slpc_passes::Options;
use slpc_vm::{Config, Machine, RunError};

use crate::support::{build_with, finished, memory};

/// What a student's compiler makes of this program:
///
/// ```text
/// let class Empty() {}
///     class Box(value:int) { fun plus:int (n:int) let var one:int = 1; in value + n + one; }
///     class Other() { fun zero:int () 0; }
///     var box:Box = new Box(40);
/// in print(box.plus(1));
/// ```
const PROGRAM: &str = "\
push 0
lhp
lhp push plus lhp sw lhp push 1 add shp
lhp push zero lhp sw lhp push 1 add shp
push 40 lhp sw lhp push 1 add shp
push 9997 lw lhp sw lhp lhp push 1 add shp
lfp push 1 lfp push -5 add lw
stm ltm ltm lw push 0 add lw js
print halt
plus: cfp lra push 1
lfp lw push -1 add lw
lfp push 1 add lw add
lfp push -2 add lw add
stm pop sra pop pop sfp ltm lra js
zero: cfp lra push 0 stm sra pop sfp ltm lra js
";

fn sanitizing() -> Config {
    let mut config = memory(40_000);
    config.sanitize = true;
    config
}

fn assembled(text: &str) -> (slpc_ir::Source, slpc_ir::code::Code) {
    let mut options = Options::default();
    options.target = Some(Target::Lcmcvm);
    build_with("asm", text, &options)
}

/// The output, or the error's message and then the line and the text of each place that it shows.
fn sanitized(text: &str) -> String {
    let (source, code) = assembled(text);
    let mut output = Vec::new();
    let trap = match slpc_vm::run(&code, &sanitizing(), &mut output, &mut std::io::sink()) {
        Ok(()) => return String::from_utf8(output).unwrap(),
        Err(RunError::Trap(trap)) => trap,
        Err(other) => panic!("{other}"),
    };
    let diagnostic = trap.diagnostic(&source);
    let places = diagnostic
        .remarks
        .iter()
        .map(|remark| format!(" [{}: {}]", source.line_of(remark.span), source.slice(remark.span)));
    diagnostic.message.clone() + &places.collect::<String>()
}

#[test]
fn code_that_keeps_the_conventions_runs_to_its_end() {
    assert_eq!(sanitized(PROGRAM), "42\n");
}

#[test]
fn each_mistake_stops_the_run_at_its_first_effect() {
    for (right, wrong, alarm) in [
        (
            "ltm lw push 0 add lw js",
            "ltm push 0 add lw js",
            "a jump to address 0, which was never a label's address [8: js] [3: lhp] [8: lw]",
        ),
        (
            "push 0 add lw js",
            "push 1 add lw js",
            "a call through slot 1 of the dispatch table at address 0, which has only slot 0 \
             [8: lw] [3: lhp]",
        ),
        (
            "push 9997 lw",
            "push 9998 lw",
            "a call through slot 0 of the dispatch table at address 0, which is empty \
             [8: lw] [2: lhp]",
        ),
        (
            "stm pop sra",
            "stm sra",
            "a return to address 1, which no call has saved [14: js] [10: push 1] [14: sra]",
        ),
        (
            "sra pop pop sfp",
            "sra pop sfp",
            "a return with the frame pointer unbalanced: it holds address 1, and the caller's \
             frame is at 10000 [14: js] [7: push 1] [14: sfp] [8: js]",
        ),
        (
            "pop pop sfp ltm lra",
            "pop pop sfp lra",
            "a return with the stack unbalanced: its top is at address 9995, not 9994 \
             [14: js] [8: js]",
        ),
        (
            "lfp lw push -1 add",
            "lfp lw push 1 add",
            "a read of address 4, which was never written [11: lw] [6: lhp] [11: lw]",
        ),
        (
            "lfp push -2 add",
            "lfp push -1 add",
            "a read of address 9991, which holds a return address [13: lw] [13: lfp]",
        ),
        (
            "lfp push -2 add",
            "lfp push -5 add",
            "a read of address 9987, which is no longer on the stack [13: lw] [13: lfp] [13: add]",
        ),
    ] {
        assert_eq!(sanitized(&PROGRAM.replacen(right, wrong, 1)), alarm);
    }
}

#[test]
fn a_table_of_jumps_in_the_code_has_an_end_too() {
    let call = |offset| {
        format!(
            "lfp lfp push table push {offset} add js ltm print halt
             table: b method halt
             method: cfp lra push 7 stm sra pop sfp lra js"
        )
    };
    assert_eq!(sanitized(&call(0)), "7\n");
    assert!(sanitized(&call(2)).starts_with("a call through slot 1 of the dispatch table"));
    assert!(sanitized(&call(1)).contains("never a label's address"));
}

fn heap(machine: &Machine<'_>) -> Vec<String> {
    let describe = |object: slpc_vm::Object| {
        let fields = object.fields.iter().map(|field| format!("{} = {}", field.name, field.value));
        let fields = Vec::from_iter(fields).join(", ");
        format!("{}@{} {:?}: {fields}", object.class, object.address, object.addresses())
    };
    machine.objects().map(describe).collect()
}

#[test]
fn a_students_tables_and_objects_are_recognised_forwards_and_backwards() {
    let (_, code) = assembled(PROGRAM);
    let mut machine = Machine::new(&code, &memory(40_000)).unwrap().with_history(1000);
    let mut seen = vec![heap(&machine)];
    while !machine.step().is_over() {
        seen.push(heap(&machine));
    }
    assert_eq!(
        heap(&machine),
        [
            "table2@0 0..1: method 0 = code 62",
            "table3@1 1..2: method 0 = code 93",
            "class2@3 2..4: dispatch pointer = table2@0, field 1 = 40",
        ]
    );
    while machine.back() {
        assert_eq!(Some(heap(&machine)), seen.pop());
    }
}

#[test]
fn stepping_meets_the_same_alarm_again_after_going_back() {
    let (_, code) = assembled(&PROGRAM.replace("stm pop sra", "stm sra"));
    let mut machine = finished(Machine::new(&code, &sanitizing()).unwrap().with_history(1000));
    let first = machine.trap().unwrap();
    assert_eq!(first.to_string(), "a return to address 1, which no call has saved");
    (0..20).for_each(|_| assert!(machine.back()));
    assert_eq!(finished(machine).trap(), Some(first));
}
