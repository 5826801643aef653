//! What the generated traits, templates and nested patterns do.

use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Language, Ref, match_nested, template};
use slpc_ir::limits::TREE_DEPTH;
use slpc_ir::tree::Tree;
use slpc_ir::{Names, Representation, Source, Symbol};

use crate::toy::*;

struct Shrink;

impl SurfaceToShrunk for Shrink {
    fn after_not(
        &mut self,
        out: &mut Builder<Shrunk>,
        operand: Ref<shrunk::Exp>,
    ) -> Ref<shrunk::Exp> {
        use shrunk::Exp::*;
        template!(out, If(operand, Bool(false), Bool(true)))
    }

    fn after_and(
        &mut self,
        out: &mut Builder<Shrunk>,
        left: Ref<shrunk::Exp>,
        right: Ref<shrunk::Exp>,
    ) -> Ref<shrunk::Exp> {
        use shrunk::Exp::*;
        template!(out, If(left, right, Bool(false)))
    }
}

#[test]
fn a_pass_reaches_every_kind_of_field_and_copies_the_rest() {
    let input = read(
        "(program [(def f [(x (vector (integer)))] _ (not (var x)))]
           (block [(while (void) (return (not (int 1))))] (and (int 2) (int 3))))",
    );
    let expected = "\
(program
  [(def f [(x (vector Int))] _ (if x false true))]
  (block [(while (void) (return (if 1 false true)))] (if 2 3 false)))";
    assert_eq!(dump(&Shrink.translate(&input)), expected);
}

#[test]
fn a_copy_keeps_its_span_and_a_new_node_takes_that_of_the_node_it_replaces() {
    let program = "(program [] (not (int 1)))";
    let (text, output) = (file(program), Shrink.translate(&read(program)));
    let sources: Vec<_> =
        output.all::<shrunk::Exp>().into_iter().map(|id| &text[output.span(id).range()]).collect();
    assert_eq!(sources, ["(not (int 1))", "(int 1)", "(not (int 1))", "(not (int 1))"]);
    assert_eq!(&text[output.span(output.start()).range()], program);
}

/// Gives each `let` a fresh name.
#[derive(Default)]
struct Rename {
    scope: Vec<(Symbol, Name)>,
}

impl SurfaceToSurface for Rename {
    fn before_let(
        &mut self,
        input: &Tree<Surface>,
        out: &mut Builder<Surface>,
        name: Name,
        value: Ref<surface::Exp>,
        body: Ref<surface::Exp>,
    ) -> Ref<surface::Exp> {
        let value = self.visit_exp(input, out, value);
        let fresh = out.fresh_like(name.symbol);
        self.scope.push((name.symbol, fresh));
        let body = self.visit_exp(input, out, body);
        self.scope.pop();
        self.after_let(out, fresh, value, body)
    }

    fn after_var(&mut self, out: &mut Builder<Surface>, name: Name) -> Ref<surface::Exp> {
        let binding = self.scope.iter().rfind(|(old, _)| *old == name.symbol);
        out.add(surface::Exp::Var(binding.map_or(name, |(_, fresh)| *fresh)))
    }
}

#[test]
fn a_pass_carries_an_environment_and_its_fresh_names_avoid_the_programs() {
    let input = read("(program [] (let x (var x.1) (let x.9 (var x) (var x.9))))");
    let output = Rename::default().translate(&input);
    assert_eq!(dump(&output), "(program [] (let ([x.2 x.1]) (let ([x.3 x.2]) x.3)))");
    assert!(output.terms().unwrap().equals_up_to_renaming(&input.terms().unwrap()));
}

struct EraseTypes;

impl ShrunkToUntyped for EraseTypes {
    fn before_def(
        &mut self,
        input: &Tree<Shrunk>,
        out: &mut Builder<Untyped>,
        name: Name,
        params: Vec<(Symbol, Ref<shrunk::Type>)>,
        _: Option<Ref<shrunk::Type>>,
        body: Ref<shrunk::Exp>,
    ) -> Ref<untyped::Def> {
        let (arity, params) = (params.len(), params.into_iter().map(|(name, _)| name).collect());
        template!(out, untyped::Def { name, params, body: self.visit_exp(input, out, body), arity })
    }
}

#[test]
fn a_step_can_change_a_record_and_remove_a_nonterminal() {
    let input = read("(program [(def f [(x (integer)) (y (integer))] (integer) (var y))] (void))");
    let output = EraseTypes.translate(&Shrink.translate(&input));
    assert_eq!(dump(&output), "(program [(def f [x y] y 2)] (void))");
    let expected = "\
- Def = (def name:Name params:[(Name Type)] result:Type? body:Exp)
- Type = (integer)
- Type = (vector types:[Type])
+ Def = (def name:Name params:[Name] body:Exp arity:usize)
";
    assert_eq!(Untyped::GRAMMAR.changes_from(Shrunk::GRAMMAR), expected);
}

#[test]
fn a_grammar_prints_its_productions_and_its_terminals() {
    let expected = "\
Program = (program defs:[Def] body:Exp)
Def     = (def name:Name params:[Name] body:Exp arity:usize)
Stmt    = (print exp:Exp)
        | (while exp:Exp stmts:[Stmt])
        | (return exp:Exp?)
        | (say string:String)
Exp     = (int value:i32)
        | (bool value:bool)
        | (var name:Name)
        | (void)
        | (if test:Exp then:Exp else:Exp)
        | (let name:Name value:Exp body:Exp)
        | (prim op:Op args:[Exp])
        | (block stmts:[Stmt] exp:Exp)
Op      = + | vector-ref
";
    assert_eq!(Untyped::GRAMMAR.to_string(), expected);
}

#[test]
fn a_template_builds_lists_options_and_terminals() {
    use surface::{Exp::*, Program, Stmt::*};
    let mut out = Builder::<Surface>::new(Names::default());
    let middle = template!(out, [Int(2), Int(3)]);
    let program = template!(
        out,
        Program {
            defs: [],
            body: Block(
                [Return(Some(Var(out.fresh("t")))), Return(None)],
                Prim(Op::Add, [Int(i32::MAX - 1), ..middle, Void])
            )
        }
    );
    let expected = "(program [] (block [(return t.1) (return)] (+ 2147483646 2 3 (void))))";
    assert_eq!(dump(&out.finish(program)), expected);
}

#[test]
fn nested_patterns_look_through_ids_lists_and_options() {
    use surface::{Exp::*, Stmt::*};
    let classify = |body: &str| {
        let tree = read(&format!("(program [] {body})"));
        match_nested!(
            tree,
            match tree[tree.start()].body {
                Not(Not(inner)) => format!("twice {:?}", tree[inner]),
                Not(Int(_) | Bool(_)) => "constant".to_owned(),
                Prim(Op::Add, [Int(0), other @ Void]) => format!("zero and {:?}", tree[other]),
                Prim(_, [Int(first), ..]) if first == 7 || first == 8 => format!("starts {first}"),
                Block([Return(Some(Int(value)))], _) => format!("returns {value}"),
                _ => "other".to_owned(),
            }
        )
    };
    assert_eq!(classify("(not (not (int 5)))"), "twice Int(5)");
    assert_eq!(classify("(not (bool true))"), "constant");
    assert_eq!(classify("(prim + (int 0) (void))"), "zero and Void");
    assert_eq!(classify("(prim vector-ref (int 8) (void) (void))"), "starts 8");
    assert_eq!(classify("(block [(return (int 4))] (void))"), "returns 4");
    for other in [
        "(not (void))",
        "(prim vector-ref (int 0) (void))",
        "(prim + (int 0) (int 0))",
        "(prim +)",
        "(block [(return)] (void))",
    ] {
        assert_eq!(classify(other), "other", "{other}");
    }
}

#[test]
fn what_any_tree_can_do_works_on_a_grammar() {
    let mut tree =
        read("(program [(def f [] _ (int 1))] (block [(print (int 2))] (prim + (int 3))))");
    tree.rewrite(|tree, id| match tree[id] {
        Surface::Exp(surface::Exp::Int(n)) => tree.derive(id, surface::Exp::Int(n * 10).into()),
        _ => id,
    });
    let outline = tree.outline(&Source::new("", "")).unwrap();
    let labels: Vec<_> = outline.branches().iter().map(|branch| branch.label.as_str()).collect();
    assert_eq!(labels, ["program", "def f", "10", "block", "print", "20", "+", "30"]);
    assert_eq!((outline.branches()[1].function.as_deref(), tree.size()), (Some("f"), 8));
}

#[test]
fn the_verifier_finds_an_id_of_the_wrong_nonterminal() {
    let mut out = Builder::<Surface>::new(Names::default());
    let statement = out.add(surface::Stmt::Return(None));
    let program =
        out.add(surface::Program { defs: Vec::new(), body: Ref::from_id(statement.id()) });
    let message = "`return` stands where a form of `Exp` belongs";
    assert_eq!(out.finish(program).verify(), Err(message.to_owned()));
}

#[test]
fn the_deepest_program_is_translated_and_printed_in_proportion() {
    let (open, close) = ("(not ".repeat(TREE_DEPTH), ")".repeat(TREE_DEPTH));
    let output = Shrink.translate(&read(&format!("(program [] {open}(void){close})")));
    assert_eq!(output.size(), 3 * TREE_DEPTH + 2);
    assert!(dump(&output).len() < 50 * output.size());
}
