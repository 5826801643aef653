//! What a program is made of. Two small programs with the same constructs show the same bug.

use std::collections::BTreeSet;

use slpc_ir::ast::{Expr, ExprId, FunId, Stmt, VarId, VarKind};
use slpc_ir::typed::{Type, Typed};
use slpc_ir::{BinaryOp, List, UnaryOp};

use self::Rarity::{Common, Notable, Rare};
use crate::text::{Notation, Tokens, is_name};
use crate::trial::{Reference, may_have_effect};

/// How likely a construct is to be left in a small program by chance. The rarer it is, the more it
/// says about the bug.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rarity {
    Rare,
    Notable,
    /// It is often there only to carry another construct.
    Common,
}

/// Numbers from here on make a sum or a difference overflow.
const LARGE_NUMBER: u32 = 1 << 30;

/// A set of constructs, each known by a name such as `method-local`.
#[derive(Clone, Debug, Default)]
pub(super) struct Constructs(BTreeSet<(Rarity, String)>);

impl Constructs {
    /// Of a program with a planted error, only the error counts. `names` are separated by spaces.
    pub(super) fn of_error(names: &str) -> Constructs {
        Constructs(names.split(' ').map(|name| (Notable, name.to_owned())).collect())
    }

    /// The constructs of a correct program.
    pub(super) fn of_text(text: &str, reference: &Reference) -> Constructs {
        match reference.typed(text) {
            Some(program) => Collector::collect(&program),
            None => of_tokens(text, reference),
        }
    }

    pub(super) fn union(mut self, other: Constructs) -> Constructs {
        self.0.extend(other.0);
        self
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(_, own)| own == name)
    }

    pub(super) fn include(&self, other: &Constructs) -> bool {
        self.0.is_superset(&other.0)
    }

    /// Whether two sets have the same rare constructs, and one has all the notable ones of the
    /// other. If either has no notable construct, the common ones count too.
    pub(super) fn are_like(&self, other: &Constructs) -> bool {
        let both_have_notable = !self.names(Notable).is_empty() && !other.names(Notable).is_empty();
        let commonest = if both_have_notable { Notable } else { Common };
        let (own, others) = (self.names(commonest), other.names(commonest));
        self.names(Rare) == other.names(Rare) && (own.is_subset(&others) || others.is_subset(&own))
    }

    /// A name for a test's file, from its one or two rarest constructs.
    pub(super) fn file_name(&self) -> String {
        let Some(&(rarest, _)) = self.0.first() else { return "print".to_owned() };
        Vec::from_iter(self.names(rarest).into_iter().take(2)).join("-and-")
    }

    /// The names of the constructs that are at least as rare as `commonest`.
    fn names(&self, commonest: Rarity) -> BTreeSet<&str> {
        let wanted = self.0.iter().filter(|(rarity, _)| *rarity <= commonest);
        wanted.map(|(_, name)| name.as_str()).collect()
    }

    fn add(&mut self, rarity: Rarity, name: &str) {
        self.0.insert((rarity, name.to_owned()));
    }

    fn add_if(&mut self, is_there: bool, rarity: Rarity, name: &str) {
        if is_there {
            self.add(rarity, name);
        }
    }
}

/// An added language has no tree that is known here, so its keywords and operators must do.
fn of_tokens(text: &str, reference: &Reference) -> Constructs {
    let mut constructs = Constructs::default();
    let notation = Notation::of(text, reference.options());
    let tokens = Tokens::new(text, notation.lexicon());
    for (index, word) in tokens.words().enumerate() {
        let follows_a_name =
            matches!(notation, Notation::Lines(_)) && is_name(tokens.word_before(index));
        match word {
            "(" if follows_a_name => constructs.add(Notable, "call"),
            "[" if follows_a_name => constructs.add(Notable, "array"),
            "!" => constructs.add(Notable, "not"),
            _ => {
                if let Some(&(_, op)) = OPERATORS.iter().find(|(symbol, _)| *symbol == word) {
                    let (rarity, name) = operator(op);
                    constructs.add(rarity, name);
                }
            }
        }
    }
    let source = reference.source(text);
    let lexemes = reference.front_end().and_then(|front_end| front_end.tokens(&source));
    for keyword in lexemes.iter().flatten().filter(|lexeme| lexeme.kind == "keyword") {
        let word = source.slice(keyword.span);
        let name = word.to_lowercase().replace(|c: char| !c.is_alphanumeric() && c != '-', "");
        let is_common = ["int", "integer", "bool", "boolean", "true", "false", "let", "if", "else"];
        let rarity = if is_common.contains(&name.as_str()) { Common } else { Notable };
        constructs.add_if(name.starts_with(char::is_alphabetic), rarity, &name);
    }
    constructs
}

/// Walks a typed program, and notes its constructs.
struct Collector<'a> {
    program: &'a Typed,
    /// The functions around the current place, innermost last.
    enclosing: Vec<FunId>,
    found: Constructs,
}

impl Collector<'_> {
    fn collect(program: &Typed) -> Constructs {
        let mut collector =
            Collector { program, enclosing: Vec::new(), found: Constructs::default() };
        collector.body(program.body);
        collector.classes();
        collector.found
    }

    fn classes(&mut self) {
        let program = self.program;
        for (id, class) in program.classes.iter() {
            let hierarchy = program.hierarchy();
            self.found.add(Common, "class");
            self.found.add_if(class.parent.is_some(), Common, "subclass");
            self.found.add_if(hierarchy.ancestry(id).count() > 2, Common, "grandchild-class");
            for &(field, initialiser) in &class.fields {
                let overrides = hierarchy.fields[field].overrides.is_some();
                self.found.add_if(overrides, Rare, "field-override");
                if let Some(initialiser) = initialiser {
                    program.walk_expr(initialiser, &mut |id| self.expr(id));
                }
            }
            for &method in &class.methods {
                let overrides = hierarchy.methods[method].overrides.is_some();
                self.found.add_if(overrides, Notable, "override");
                self.function(method);
            }
        }
    }

    fn function(&mut self, id: FunId) {
        self.enclosing.push(id);
        self.body(self.program.functions[id].body);
        self.enclosing.pop();
    }

    fn body(&mut self, body: List<Stmt>) {
        let program = self.program;
        program.walk_body(body, &mut |id| self.expr(id));
        program.walk_stmts(&program.stmts[body], &mut |id| match program.stmts[id] {
            Stmt::Var(..) => self.declaration(),
            Stmt::Function(inner) => {
                self.declaration();
                self.found.add_if(!self.enclosing.is_empty(), Common, "nested-function");
                self.function(inner);
            }
            Stmt::Assign(..) => self.found.add(Common, "assignment"),
            Stmt::Delete(_) => self.found.add(Notable, "delete"),
            Stmt::If(..) => self.found.add(Common, "if"),
            Stmt::Block(_) => self.found.add(Common, "block"),
            Stmt::Eval(_) | Stmt::Return(_) | Stmt::Group(_) => {}
        });
    }

    fn declaration(&mut self) {
        let is_in_a_method = matches!(self.enclosing[..], [only] if self.is_method(only));
        self.found.add_if(is_in_a_method, Notable, "method-local");
        self.found.add(Common, if self.enclosing.is_empty() { "global" } else { "local" });
    }

    fn expr(&mut self, id: ExprId) {
        let program = self.program;
        let (rarity, name) = match program.exprs[id] {
            Expr::Int(number) if number.unsigned_abs() >= LARGE_NUMBER => (Notable, "large-number"),
            Expr::Int(..0) => (Common, "negative-number"),
            Expr::Int(_) | Expr::Print(_) => return,
            Expr::Bool(_) => (Common, "truth-value"),
            Expr::Name(name) => return self.variable(program.var(name)),
            Expr::Null => (Common, "null"),
            Expr::This => (Notable, "this"),
            Expr::Unary(UnaryOp::Neg, _) => (Notable, "negation"),
            Expr::Unary(UnaryOp::Not, _) => (Notable, "not"),
            Expr::Binary(op, _, right) => {
                let may_skip_an_effect = op == BinaryOp::Or && may_have_effect(program, right);
                self.found.add_if(may_skip_an_effect, Common, "skipped-right-of-or");
                operator(op)
            }
            Expr::If(_, then, otherwise) => self.conditional(then, otherwise),
            Expr::Call(name, _) => self.call(program.function(name)),
            Expr::Field(..) => (Common, "field"),
            Expr::MethodCall(..) => (Common, "method-call"),
            Expr::New(..) => (Common, "new"),
        };
        self.found.add(rarity, name);
        if program.operands(id).any(|operand| may_have_effect(program, operand)) {
            self.found.add(Common, &format!("{name}-with-effect"));
        }
    }

    /// Notes how an `if` gets its type from its branches, and gives the construct that it is.
    fn conditional(&mut self, then: ExprId, otherwise: ExprId) -> (Rarity, &'static str) {
        let types = &self.program.typing.types;
        match (types[then], types[otherwise]) {
            (Type::Null, Type::Null) => self.found.add(Notable, "null-in-both-branches"),
            (Type::Null, _) | (_, Type::Null) => self.found.add(Notable, "null-in-one-branch"),
            (one, other) if one == other => {}
            (Type::Class(_), _) => self.found.add(Notable, "branches-of-two-classes"),
            _ => self.found.add(Notable, "branches-of-two-types"),
        }
        (Common, "if")
    }

    /// Notes what is special about a call by a bare name, and gives the construct that it is.
    fn call(&mut self, callee: FunId) -> (Rarity, &'static str) {
        let is_recursive = self.enclosing.contains(&callee);
        if !self.is_method(callee) {
            self.found.add_if(is_recursive, Notable, "recursion");
            return (Common, "call");
        }
        self.found.add_if(is_recursive, Notable, "recursive-method");
        self.found.add_if(self.enclosing.len() > 1, Rare, "method-from-nested-function");
        (Notable, "bare-method-call")
    }

    fn variable(&mut self, var: VarId) {
        let kind = self.program.vars[var].kind;
        if let VarKind::Field(_) = kind {
            self.found.add(Common, "field");
            self.found.add_if(self.enclosing.len() > 1, Rare, "field-from-nested-function");
            return;
        }
        let is_outer = self.program.owner(var) != self.enclosing.last().copied();
        self.found.add_if(is_outer, Notable, "outer-variable");
        self.found.add_if(kind == VarKind::Param, Common, "parameter");
        self.found.add_if(kind == VarKind::VarParam, Notable, "var-parameter");
    }

    fn is_method(&self, function: FunId) -> bool {
        self.program.functions[function].class.is_some()
    }
}

const OPERATORS: [(&str, BinaryOp); 12] = [
    ("+", BinaryOp::Add),
    ("-", BinaryOp::Sub),
    ("*", BinaryOp::Mul),
    ("/", BinaryOp::Div),
    ("==", BinaryOp::Eq),
    ("!=", BinaryOp::Ne),
    ("<", BinaryOp::Lt),
    ("<=", BinaryOp::Le),
    (">", BinaryOp::Gt),
    (">=", BinaryOp::Ge),
    ("&&", BinaryOp::And),
    ("||", BinaryOp::Or),
];

fn operator(op: BinaryOp) -> (Rarity, &'static str) {
    match op {
        BinaryOp::Add => (Common, "plus"),
        BinaryOp::Eq => (Common, "equal"),
        BinaryOp::Sub => (Notable, "minus"),
        BinaryOp::Mul => (Notable, "times"),
        BinaryOp::Div => (Notable, "division"),
        BinaryOp::Ne => (Notable, "not-equal"),
        BinaryOp::Lt => (Notable, "less"),
        BinaryOp::Le => (Notable, "less-or-equal"),
        BinaryOp::Gt => (Notable, "greater"),
        BinaryOp::Ge => (Notable, "greater-or-equal"),
        BinaryOp::And => (Notable, "conjunction"),
        BinaryOp::Or => (Notable, "disjunction"),
    }
}
