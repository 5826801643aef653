//! Each mistake gets a message in plain words, at the token that is wrong. That token is marked `«`.

use crate::rustc::assert_errors;

#[test]
fn mistakes_in_the_syntax_of_a_grammar() {
    let mistakes = [
        (
            "Exp = Int(i32) «Not(Exp);",
            "expected `=`, `{`, `+` or `-` after the nonterminal `Not`; \
             if it is a form, a `|` or `+` is missing before it",
        ),
        (
            "Exp = Int(i32)«, Not(Exp);",
            "expected a nonterminal; forms are separated by `|`, and rules end with `;`",
        ),
        (
            "Exp = Not «{ operand: Exp };",
            "a form's fields stand in parentheses: `Not(name: Type, …)`",
        ),
        (
            "Exp = Not(«Box<Exp>);",
            "write just `Exp`: a grammar keeps its nodes in an arena by itself",
        ),
        ("Exp = Call(«List<Exp>);", "in a grammar, a list is written `Vec<Exp>`"),
        (
            "Exp = Call(«&str);",
            "a field is a nonterminal, a terminal, a `Vec`, an `Option` or a tuple",
        ),
        (
            "Exp = Maybe(«Option<Option<Exp>>);",
            "an option of an option cannot be read back, since both would be `null`",
        ),
        ("Exp = Method(«self: Exp);", "Rust reserves `self`; choose another name"),
        ("«#[derive(Copy)] Exp = Void;", "a grammar takes only doc comments and `#[node(…)]`"),
        (
            "Exp = #[node(«lable = \"\")] Void;",
            "a form takes `label = \"…\"`, `show = \"…\"` and `function`",
        ),
    ];
    assert_errors("", "languages! { L { … } }", &mistakes);
}

#[test]
fn mistakes_in_one_language() {
    let mistakes = [
        ("Exp = Int; «Exp = Void;", "`Exp` is defined twice; join its forms with `|`"),
        (
            "Exp = If; Stmt = «If;",
            "`If` is a form of `Exp` already; a form's name is unique in `L`",
        ),
        ("Exp = Add(a: Exp, «a: Exp);", "`Add` has two fields called `a`"),
        (
            "Exp = Int(«span: i32);",
            "a field cannot be called `span`, since every node has that key in JSON",
        ),
        (
            "Exp = #[node(show = «\"!{opernd}\")] Not(operand: Exp);",
            "`Not` has no field `opernd` to show",
        ),
        (
            "Exp = #[node(show = «\"{a} + {a}\")] Add(a: Exp, b: Exp);",
            "`show` must hold `{a}` once, since `Add` has that field",
        ),
    ];
    assert_errors("", "languages! { L { … } }", &mistakes);
}

#[test]
fn mistakes_in_a_difference() {
    const BASE: &str = "L { Program { body: Exp } Exp = Int(i32) | Not(Exp); }";
    let mistakes = [
        (
            "M extends «K {}",
            "no language `K` is declared above in this `languages!`; there are `L`",
        ),
        ("«M {}", "`M` needs a nonterminal, such as `Exp = Int(i32);`"),
        ("«L extends L {}", "the language `L` is declared twice"),
        (
            "M extends L { «Expr - Not; }",
            "no nonterminal `Expr` is in `M`; there are `Program`, `Exp`",
        ),
        ("M extends L { Exp - «Nod; }", "no form `Nod` is in `Exp`; there are `Int`, `Not`"),
        ("M extends L { Exp - Not«(Exp); }", "a form is removed by its name alone: `- Not`"),
        (
            "M extends L { Exp + «Int(i64); }",
            "`Exp` has a form `Int` already; to change it, write `- Int` first",
        ),
        (
            "M extends L { «Exp - Int - Not; }",
            "`Exp` has no form left; to remove it, write `- Exp;`",
        ),
        ("M extends L { - «Exp; }", "`Exp` is removed, but `Program` still holds one"),
        ("M extends L { - «Program; }", "`Program` is the start symbol, so it cannot be removed"),
        ("M extends L { Program - «defs; }", "no field `defs` is in `Program`; there are `body`"),
        (
            "M extends L { Program + «Main; }",
            "`Program` is a record, so it takes fields: `+ name: Type`",
        ),
        ("M extends L { Exp + «ty: i32; }", "`Exp` is no record, so it takes forms, not fields"),
        ("M extends L {} pass L -> «M;", "the trait `LToM` exists already; drop this line"),
        (
            "M { Exp = Void; } pass L -> «M;",
            "a pass keeps the start symbol, but `L` starts with `Program` and `M` with `Exp`",
        ),
    ];
    assert_errors("", &format!("languages! {{ {BASE} … }}"), &mistakes);
}

#[test]
fn mistakes_in_the_other_macros() {
    let mistakes = [
        (
            "fn f() { template!(«Not(operand)) }",
            "a template starts with its builder, as in `template!(out, Int(1))`",
        ),
        (
            "fn f() { match_nested!(«out, id { _ => () }) }",
            "write the tree and then a `match`: `match_nested!(out, match id { … })`",
        ),
        (
            "fn f() { match_nested!(out, match id { Void | «Not(Void) => () }) }",
            "an alternative of `|` cannot hold a nested form or a list; give it an arm of its own",
        ),
        (
            "#[derive(Terminal)] enum Op { Add, Shift«(u8) }",
            "a derived `Terminal` has variants without fields",
        ),
        (
            "#[derive(Terminal)] enum Op { Add, #[node(label = \"add\")] «Plus }",
            "two variants are written `add`, so it could not be read back",
        ),
    ];
    assert_errors("", "…", &mistakes);
}

#[test]
fn a_field_of_an_unknown_type() {
    let misspelt = [("Not(«Expr)", "cannot find type `Expr`")];
    assert_errors("", "languages! { L { Exp = Void | …; } }", &misspelt);
    let no_terminal =
        [("Real(«f64)", "`f64` is neither a nonterminal of this language nor a terminal")];
    assert_errors("", "languages! { L { Exp = Void | …; } }", &no_terminal);
}

const LANGUAGES: &str = "languages! { \
    Full { Exp = Bool(bool) | Not(Exp) | If(Exp, Exp, Exp) | Do(Stmt); Stmt = Skip; } \
    Small extends Full { Exp - Not; } \
}";

#[test]
fn a_pass_must_handle_each_form_that_goes() {
    let mistakes = [("«impl FullToSmall for Pass {}", "missing: `after_not`")];
    assert_errors(LANGUAGES, "struct Pass; …", &mistakes);
}

#[test]
fn a_template_can_build_only_what_the_grammar_allows() {
    let function = "fn f(out: &mut Builder<Small>, old: Ref<full::Exp>, new: Ref<small::Exp>) { \
        use small::{Exp::{self, *}, Stmt::*}; template!(out, …); }";
    let mistakes = [
        ("If(new, Exp::«Not(new), new)", "named `Not` found for enum `small::Exp`"),
        ("If(new, «old, new)", "expected `small::Exp`, found `full::Exp`"),
        ("If(new, «Skip, new)", "expected `Ref<Exp>`, found `Ref<Stmt>`"),
        ("«If(new, new)", "takes 3 arguments but 2 arguments were supplied"),
        (
            "«full::Exp::Not(old)",
            "`full::Exp` is not a form of `Small`, the language that this template builds",
        ),
    ];
    assert_errors(LANGUAGES, function, &mistakes);
}

#[test]
fn a_derived_node_warns_of_the_ids_of_a_second_one() {
    let types =
        "#[derive(Clone, Debug, Node)] pub enum Stmt { Skip } #[derive(Debug)] pub struct Var;";
    let node = "#[derive(Clone, Debug, Node)] pub enum Exp { Not(Id<Exp>), Get(Id<Var>), … }";
    let mistakes =
        [("Do(Option<Id<«Stmt>>)", "a tree does not follow the ids of a second node type")];
    assert_errors(types, node, &mistakes);
}
