//! The parts of declarations that hold no expression.

use slpc_ir::ast::Name;
use slpc_ir::frame::ValueType;
use slpc_ir::tree::Id;
use slpc_passes::kit::{self, NAME, NUMBER, Parsed};

use crate::syntax::Syntax;

pub(super) type Parser<'s> = kit::Parser<'s, Syntax>;

// head = type ["const"] NAME
pub(super) fn head(p: &mut Parser<'_>) -> Parsed<(ValueType, bool, Name)> {
    if p.at("const") {
        return Err(p.fail(p.unexpected("a type").help("the type comes first: `int const n = 1;`")));
    }
    let ty = type_name(p)?;
    if p.at("[") {
        return Err(p.fail(p.unexpected(NAME).help("the length follows the name: `int a[10];`")));
    }
    Ok((ty, p.eat("const"), p.name()?))
}

// param = type NAME
pub(super) fn param(p: &mut Parser<'_>) -> Parsed<Id<Syntax>> {
    let start = p.here();
    let param = Syntax::Param(type_name(p)?, p.name()?);
    if p.at("[") {
        let help = "an array cannot be passed; declare it before the function, which then sees it";
        return Err(p.fail(p.unexpected("`,` or `)`").help(help)));
    }
    p.node(start, param)
}

// size = NUMBER | NAME
pub(super) fn size(p: &mut Parser<'_>) -> Parsed<Id<Syntax>> {
    let start = p.here();
    let size = match p.ahead() {
        [NUMBER, ..] => Syntax::Int(p.number()?),
        [NAME, ..] => Syntax::Use(p.name()?),
        _ => return Err(p.expected("a number or a name")),
    };
    if matches!(p.ahead(), ["+" | "-" | "*" | "/" | "(", ..]) {
        let help = "a size is one number or one name; compute it in a variable first";
        return Err(p.fail(p.unexpected("the end of the size").help(help)));
    }
    p.node(start, size)
}

// type = "int" | "bool"
fn type_name(p: &mut Parser<'_>) -> Parsed<ValueType> {
    if p.eat("int") {
        Ok(ValueType::Int)
    } else if p.eat("bool") {
        Ok(ValueType::Bool)
    } else {
        Err(p.expected("`int` or `bool`"))
    }
}
