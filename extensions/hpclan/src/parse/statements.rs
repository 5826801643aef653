//! Bodies, statements and expressions. A statement and the final value can begin alike, so both are
//! read as an expression first, and what follows tells them apart.

use slpc_ir::BinaryOp::{self, *};
use slpc_ir::tree::Id;
use slpc_ir::{Diagnostic, ErrorCode, List, Span, UnaryOp};
use slpc_passes::kit::{END, NAME, NUMBER, Parsed};

use super::declarations::{Parser, head, param, size};
use crate::syntax::Syntax;

type Node = Id<Syntax>;

const LEVELS: &[&[BinaryOp]] = &[&[And, Or], &[Eq, Ne, Lt, Le, Gt, Ge], &[Add, Sub], &[Mul, Div]];

/// What a body belongs to, which decides what it may declare.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Program,
    Function,
    Statement,
}

enum Item {
    Declaration(Node),
    Statement(Node),
    Value(Node),
}

struct Body {
    items: List<Syntax>,
    value: Option<Node>,
    /// An item had a syntax error. It may have been the value, so a missing value is not reported.
    has_error: bool,
}

// program = {var | fun} {stm} exp ";"
pub(super) fn program(p: &mut Parser<'_>) -> Parsed<Node> {
    let start = p.here();
    let body = body(p, Owner::Program);
    let value = final_value(p, &body, "a program ends in the value that it prints, as in `x;`")?;
    p.node(start, Syntax::Program(body.items, value))
}

// body = {var | fun} {stm} [exp]
fn body(p: &mut Parser<'_>, owner: Owner) -> Body {
    let mut items = Vec::new();
    let mut value = None;
    let mut has_error = false;
    let mut first_statement = None;
    while value.is_none() && !p.at_end_of_block() {
        match p.item(|p| item(p, owner)) {
            Some(Item::Declaration(id)) => {
                check_place(p, id, owner, first_statement);
                items.push(id);
            }
            Some(Item::Statement(id)) => {
                first_statement.get_or_insert(p.nodes.span(id));
                items.push(id);
            }
            Some(Item::Value(id)) => value = Some(id),
            None => has_error = true,
        }
    }
    Body { items: p.list(items), value, has_error }
}

/// Reports a declaration that stands where HPCLan allows none.
fn check_place(p: &mut Parser<'_>, id: Node, owner: Owner, first_statement: Option<Span>) {
    let name = p.nodes[id].name().map_or(p.nodes.span(id), |name| name.span);
    let error = |message| Diagnostic::new(ErrorCode::MISPLACED_DECLARATION, message).at(name, "");
    p.report(match (p.nodes[id], owner, first_statement) {
        (Syntax::Function(..), Owner::Function | Owner::Statement, _) => {
            error("in hpclan, functions do not nest").help("declare it at the top of the program")
        }
        (_, Owner::Statement, _) => {
            error("in hpclan, nothing is declared inside an `if` or a loop")
                .help("declare it at the top of the function or the program")
        }
        (_, _, Some(statement)) => error("a declaration cannot follow a statement")
            .at(statement, "the statements begin here")
            .help("move the declaration up"),
        _ => return,
    });
}

fn final_value(p: &mut Parser<'_>, body: &Body, help: &str) -> Parsed<Node> {
    if body.value.is_none() && !body.has_error {
        p.fail(p.unexpected("a final value").help(help));
    }
    // An error has been reported, so any node will do for reading on.
    body.value.map_or_else(|| p.node(p.here(), Syntax::Int(0)), Ok)
}

// stm = NAME ["[" exp "]"] "=" exp ";" | if | while | mapred
fn item(p: &mut Parser<'_>, owner: Owner) -> Parsed<Item> {
    let value = match p.ahead() {
        ["int" | "bool" | "const", ..] => return declaration(p).map(Item::Declaration),
        ["while", ..] => return while_loop(p).map(Item::Statement),
        ["mapred", ..] => return p.scope(mapred).map(Item::Statement),
        ["if", ..] => match conditional(p, true)? {
            Item::Value(first) => p.operators_after(first, LEVELS, atom, Syntax::Binary)?,
            statement => return Ok(statement),
        },
        [first, ..] => match exp(p)? {
            target if first == NAME && p.at("=") => return assignment(p, target),
            value => value,
        },
    };
    let help = match (owner, p.ahead()) {
        (Owner::Program, [";", END, _] | [END, ..]) => {
            return p.semicolon().map(|()| Item::Value(value));
        }
        (Owner::Function | Owner::Statement, ["}" | END, ..]) => return Ok(Item::Value(value)),
        (Owner::Function | Owner::Statement, [";", "}", _]) => {
            "if it is the result, remove the `;`"
        }
        (_, [";", ..]) => "only the last thing in a program or a block is a value; assign this one",
        (Owner::Program, _) => return Err(p.expected("`;`")),
        _ => return Err(p.expected("`}`")),
    };
    let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a value is not a statement");
    Err(p.fail(error.at(p.nodes.span(value), "").help(help)))
}

fn assignment(p: &mut Parser<'_>, target: Node) -> Parsed<Item> {
    if !matches!(p.nodes[target], Syntax::Use(_) | Syntax::Element(..)) {
        let help = "only a variable or an element can be assigned; to compare, write `==`";
        return Err(p.fail(p.unexpected("`;`").help(help)));
    }
    p.advance();
    let value = exp(p)?;
    p.semicolon()?;
    p.node(p.nodes.span(target), Syntax::Assign(target, value)).map(Item::Statement)
}

// var = type ["const"] NAME "=" exp ";" | type NAME "[" size "]" ";"
// fun = type NAME "(" [param {"," param}] ")" "{" {var} {stm} exp "}"
fn declaration(p: &mut Parser<'_>) -> Parsed<Node> {
    let start = p.here();
    let (ty, is_constant, name) = head(p)?;
    if p.at("(") && !is_constant {
        let params = p.in_parentheses(param)?;
        let params = p.list(params);
        let open = p.expect("{")?;
        let body = p.scope(|p| Ok(body(p, Owner::Function)))?;
        let block =
            block_with_value(p, open, body, "a function ends in its result, with no `;` after it")?;
        return p.node(start, Syntax::Function(ty, name, params, block));
    }
    let initialiser = |p: &mut Parser<'_>| p.expect("=").and_then(|_| exp(p));
    let declaration = match p.ahead() {
        ["[", ..] if !is_constant => Syntax::Array(ty, name, p.between("[", size, "]")?),
        ["=", ..] if is_constant => Syntax::Const(ty, name, initialiser(p)?),
        ["=", ..] => Syntax::Var(ty, name, initialiser(p)?),
        _ => return Err(p.fail(p.unexpected("`=`").help("every variable starts with a value"))),
    };
    if matches!(declaration, Syntax::Array(..)) && p.at("=") {
        let help = "an array takes no initial values; assign its elements, or use `mapred`";
        return Err(p.fail(p.unexpected("`;`").help(help)));
    }
    p.semicolon()?;
    p.node(start, declaration)
}

// while = "while" "(" exp ")" "{" stm {stm} "}"
fn while_loop(p: &mut Parser<'_>) -> Parsed<Node> {
    let start = p.advance();
    let test = p.between("(", exp, ")")?;
    let open = p.expect("{")?;
    let body = body(p, Owner::Statement);
    if body.items.is_empty() && body.value.is_none() && !body.has_error {
        p.fail(p.unexpected("a statement").note("the body of a loop cannot be empty"));
    }
    let block = block_of_statements(p, open, body)?;
    p.node(start, Syntax::While(test, block))
}

// mapred = "mapred" "(" NAME "upto" size ":" NAME "[" exp "]" "=" exp ")"
fn mapred(p: &mut Parser<'_>) -> Parsed<Node> {
    let start = p.advance();
    let open = p.expect("(")?;
    let counter = p.name()?;
    p.expect("upto")?;
    let bound = size(p)?;
    p.expect(":")?;

    let array = p.name()?;
    let index = p.between("[", exp, "]")?;
    let target = p.node(array.span, Syntax::Element(array, index))?;
    p.expect("=")?;
    let value = exp(p)?;
    let assignment = p.node(array.span, Syntax::Assign(target, value))?;
    p.close(open, ")")?;
    if p.at(";") {
        return Err(p.fail(p.unexpected("a statement").help("no `;` follows a `mapred`")));
    }
    p.node(start, Syntax::Mapred(counter, bound, assignment))
}

// if = "if" "(" exp ")" "{" {stm} "}" ["else" "{" {stm} "}"]          a statement
//    | "if" exp "{" {stm} exp "}" "else" "{" {stm} exp "}"            a value
fn conditional(p: &mut Parser<'_>, may_be_statement: bool) -> Parsed<Item> {
    const HELP: &str = "each branch of an `if` that has a value ends in one, with no `;` after it";
    let start = p.advance();
    let starts_with_parenthesis = p.at("(");
    let first = p.nested(atom)?;
    let test = p.operators_after(first, LEVELS, atom, Syntax::Binary)?;
    let is_in_parentheses = starts_with_parenthesis && test == first;

    let open = p.expect("{")?;
    let then = body(p, Owner::Statement);
    let is_value = then.value.is_some() || !may_be_statement;
    if !(is_value || then.has_error || is_in_parentheses) {
        let error =
            Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "this condition needs parentheses");
        p.report(error.at(p.nodes.span(test), "").help("write `if (…) { … }`"));
    }
    // After an error in the first branch, the second decides whether the `if` has a value.
    let is_unsure = then.has_error && !is_value;
    let then = if is_value {
        block_with_value(p, open, then, HELP)
    } else {
        block_of_statements(p, open, then)
    }?;
    if !p.eat("else") {
        if is_value {
            return Err(p.fail(
                p.unexpected("`else`").note("this `if` has a value, so it needs both branches"),
            ));
        }
        return p.node(start, Syntax::If(test, then, None)).map(Item::Statement);
    }
    if p.at("if") {
        return Err(p.fail(p.unexpected("`{`").help("write `else { if … }`")));
    }
    let open = p.expect("{")?;
    let otherwise = body(p, Owner::Statement);
    if is_value || is_unsure && otherwise.value.is_some() {
        let otherwise = block_with_value(p, open, otherwise, HELP)?;
        return p.node(start, Syntax::If(test, then, Some(otherwise))).map(Item::Value);
    }
    let otherwise = block_of_statements(p, open, otherwise)?;
    p.node(start, Syntax::If(test, then, Some(otherwise))).map(Item::Statement)
}

fn block_with_value(p: &mut Parser<'_>, open: Span, body: Body, help: &str) -> Parsed<Node> {
    let value = if p.at(END) { body.value } else { Some(final_value(p, &body, help)?) };
    p.close(open, "}")?;
    p.node(open, Syntax::Block(body.items, value))
}

fn block_of_statements(p: &mut Parser<'_>, open: Span, body: Body) -> Parsed<Node> {
    if let Some(value) = body.value {
        let error = Diagnostic::new(ErrorCode::UNEXPECTED_TOKEN, "a value is not a statement");
        p.report(error.at(p.nodes.span(value), "").at(open, "this block holds only statements"));
    }
    p.close(open, "}")?;
    p.node(open, Syntax::Block(body.items, None))
}

// exp = atom {operator atom}
fn exp(p: &mut Parser<'_>) -> Parsed<Node> {
    p.operators(LEVELS, atom, Syntax::Binary)
}

// atom = NUMBER | "true" | "false" | NAME | NAME "[" exp "]" | NAME args | "(" exp ")"
//      | ("+" | "-" | "!") atom | if
fn atom(p: &mut Parser<'_>) -> Parsed<Node> {
    let start = p.here();
    let operand = |p: &mut Parser<'_>| {
        p.advance();
        p.nested(atom)
    };
    let atom = match p.ahead() {
        [NUMBER, ..] | ["-", NUMBER, _] => Syntax::Int(p.number()?),
        _ if p.eat("true") => Syntax::Bool(true),
        _ if p.eat("false") => Syntax::Bool(false),
        [NAME, "[", _] => Syntax::Element(p.name()?, p.between("[", exp, "]")?),
        [NAME, "(", _] => {
            let callee = p.name()?;
            let args = p.in_parentheses(exp)?;
            Syntax::Call(callee, p.list(args))
        }
        [NAME, ..] => Syntax::Use(p.name()?),
        ["+", ..] => Syntax::Plus(operand(p)?),
        ["-", ..] => Syntax::Unary(UnaryOp::Neg, operand(p)?),
        ["!", ..] => Syntax::Unary(UnaryOp::Not, operand(p)?),
        ["(", ..] => {
            let inner = p.between("(", exp, ")")?;
            p.nodes.set_span(inner, p.since(start));
            return Ok(inner);
        }
        ["if", ..] => {
            let (Item::Value(id) | Item::Statement(id) | Item::Declaration(id)) =
                conditional(p, false)?;
            return Ok(id);
        }
        _ => return Err(p.expected("an expression")),
    };
    p.node(start, atom)
}
