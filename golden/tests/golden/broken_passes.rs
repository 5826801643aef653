//! For each IR, a pass from outside breaks it, and the verifier's report names that pass.

use slpc::ir::List;
use slpc::ir::assembly::{Assembly, Item, Line};
use slpc::ir::ast::{self, Ast};
use slpc::ir::checked::{Checked, Effects as Findings};
use slpc::ir::code::Code;
use slpc::ir::core::{self, Core};
use slpc::ir::frame::{Storage, ValueType, Variable};
use slpc::ir::framed::Framed;
use slpc::ir::machine::Label;
use slpc::ir::machine::wtm::Instr;
use slpc::ir::resolved::Resolved;
use slpc::ir::typed::{Type, Typed};
use slpc::ir::{ErrorCode, Stage};
use slpc::passes::{Asm, Effects, Layout, Link, Lower, Parse, Resolve, Typecheck};
use slpc::{Context, Options, Pass, Pipeline, Source, Watch};

const PROGRAM: &str = "{ int x = 1; int y = 2; show(int n) { print n + x; } show(y); }";

#[test]
fn a_tree_with_a_shared_node() {
    let fault = fault_after(Parse, |ast: &mut Ast| {
        let (sum, _) =
            ast.exprs.iter().find(|(_, it)| matches!(it, ast::Expr::Binary(..))).unwrap();
        if let ast::Expr::Binary(_, left, right) = &mut ast.exprs[sum] {
            *right = *left;
        }
    });
    assert_eq!(fault, "an expression stands at two places in the tree");
}

#[test]
fn a_name_without_a_declaration() {
    let fault = fault_after(Resolve, |program: &mut Resolved| program.resolution.bindings.clear());
    assert_eq!(fault, "`n` is not bound");
}

#[test]
fn a_number_typed_as_a_bool() {
    let fault = fault_after(Typecheck, |program: &mut Typed| {
        program.typing.types.values_mut().for_each(|ty| *ty = Type::Bool);
    });
    assert_eq!(fault, "an expression of type int is marked bool");
}

#[test]
fn a_function_without_a_behavioural_type() {
    let fault = fault_after(Effects, |program: &mut Checked| {
        if let Findings::Behaviours(behaviours) = &mut program.effects {
            behaviours.summaries.clear();
        }
    });
    assert_eq!(fault, "`show` has no behavioural type");
}

#[test]
fn a_variable_whose_declaration_is_removed() {
    let fault = fault_after(Lower, |program: &mut Core| {
        program.rewrite(|program, id| match program.exprs[id] {
            core::Expr::Let(..) => program.derive(id, core::Expr::Nothing),
            _ => id,
        });
    });
    assert!(fault.contains("`x`") && fault.contains("scope"), "{fault}");
}

#[test]
fn a_field_from_which_no_offset_can_be_made() {
    fn add_field(program: &mut Core, storage: Storage, position: u32) {
        let variable = Variable { name: program.names.intern("f"), ty: ValueType::Int, storage };
        program.fields.alloc(core::Field { variable, position });
    }
    let fault = fault_after(Lower, |program| add_field(program, Storage::Value, u32::MAX));
    assert_eq!(fault, "the position of the field `f` is not less than 67108864");
    let fault = fault_after(Lower, |program| add_field(program, Storage::Reference, 0));
    assert_eq!(fault, "the field `f` holds an address or an array");
}

#[test]
fn a_method_that_has_no_code_of_its_own() {
    let fault = fault_after(Lower, |program: &mut Core| {
        let (name, span) = (program.names.intern("m"), program.exprs.span(program.main));
        let body = program.derive(program.main, core::Expr::Seq(List::EMPTY));
        let mut method = core::Function::new(name, span, Vec::new(), ValueType::Void, body);
        method.method = Some(core::Method { slot: 0, is_replaceable: true });
        let method = program.functions.alloc(method);
        let call = program.derive(body, core::Expr::Inlined(method, List::EMPTY));
        let items = program.exprs.list([call]);
        program.main = program.derive(body, core::Expr::Seq(items));
        program.records.alloc(core::Record { name, span, fields: vec![], methods: vec![method] });
    });
    assert_eq!(fault, "the method `m` is not defined");
}

#[test]
fn slots_that_overlap() {
    let fault = fault_after(Layout, |program: &mut Framed| {
        program.layout.slots.values_mut().for_each(|slot| slot.offset = slot.offset.max(-2));
    });
    assert_eq!(fault, "two live slots of one frame share the offset -2");
}

#[test]
fn a_missing_label() {
    let fault = fault_after(Asm, |assembly: &mut Assembly| {
        lines(assembly).retain(|line| !matches!(line.item, Item::Label(_)));
    });
    assert!(fault.starts_with("the label `show") && fault.ends_with("not defined"), "{fault}");
}

#[test]
fn an_unbalanced_stack() {
    let fault = fault_after(Asm, |assembly: &mut Assembly| {
        let lines = lines(assembly);
        let pop = lines.iter().position(|line| line.item == Item::Instr(Instr::Pop));
        lines.remove(pop.unwrap());
    });
    assert!(fault.starts_with("the stack is not balanced"), "{fault}");
}

#[test]
fn a_jump_out_of_the_code() {
    let fault = fault_after(Link, |code: &mut Code| {
        if let Code::Wtm(code) = code {
            code.instrs[0] = Instr::B(Label(9999));
        }
    });
    assert_eq!(fault, "instruction 0 refers to 9999, outside the code");
}

struct Vandal<T>(fn(&mut T));

impl<T: Stage + 'static> Pass for Vandal<T> {
    type Input = T;
    type Output = T;
    const NAME: &str = "vandal";
    const SUMMARY: &str = "breaks the IR";

    fn run(&self, mut ir: T, _: &mut Context<'_>) -> T {
        self.0(&mut ir);
        ir
    }
}

/// What the report says is wrong, once it is seen to blame the right pass.
fn fault_after<A: Pass>(anchor: A, damage: fn(&mut A::Output)) -> String {
    let pipeline = Pipeline::standard().insert_after(anchor, Vandal(damage)).unwrap();
    let mut watch = Watch::default();
    watch.verify_each = true;
    let source = Source::new("victim.simple", PROGRAM);
    let compilation = pipeline.compile(&source, &Options::default(), &watch).unwrap();
    assert_eq!(compilation.failed.map(|pass| pass.name), Some("vandal"));
    let [report] = &compilation.diagnostics[..] else { panic!("{:?}", compilation.diagnostics) };
    assert_eq!(report.code, ErrorCode::BROKEN_PASS);
    let blame = format!("the pass `vandal` broke the {} IR: ", A::Output::NAME);
    report.message.strip_prefix(&blame).expect(&report.message).to_owned()
}

fn lines(assembly: &mut Assembly) -> &mut Vec<Line<Instr>> {
    let Assembly::Wtm(listing) = assembly else { panic!("the default target is the WTM") };
    &mut listing.lines
}
