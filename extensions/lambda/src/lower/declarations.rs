//! The top level: functions, the records of closures, and the globals.

use slpc_ir::ast::Name;
use slpc_ir::core::{Expr, FunId, Function, Method, VarId};
use slpc_ir::frame::ValueType;
use slpc_ir::grammar::Ref;
use slpc_ir::{Span, Symbol};

use super::control::End;
use super::lowerer::Lowerer;
use crate::grammars::flat::{Code, Definition, Global, Param};
use crate::grammars::source_name;
use crate::meaning::types::Type;

impl Lowerer<'_> {
    pub(super) fn program(&mut self) {
        let tree = self.tree;
        let program = &tree[tree.start()];

        // Any body may use any function, so all of them exist before a body is lowered.
        let mut bodies = Vec::new();
        for &definition in &program.definitions {
            let Definition { name, params, body, .. } = &tree[definition];
            bodies.push((self.function(*name, None, params, tree.span(definition)), *body));
        }
        for &code in &program.codes {
            bodies.push((self.code(&tree[code], tree.span(code)), tree[code].body));
        }

        // A function sees the variables before it, so the globals come first.
        let mut statements = Vec::new();
        for &global in &program.globals {
            let Global { name, value } = tree[global];
            let var = self.core.new_var(name.symbol, ValueType::Object, name.span);
            self.vars.insert(name.symbol, var);
            let value = self.value(value, &mut statements);
            statements.push(self.node(Expr::Let(var, value), name.span));
        }
        for (function, body) in bodies {
            let (mut code, span) = (Vec::new(), self.core.functions[function].span);
            self.statements(body, End::Return, &mut code);
            self.core.functions[function].body = self.sequence(code, span);
            statements.push(self.node(Expr::Define(function), span));
        }
        self.statements(program.body, End::Print, &mut statements);
        self.core.main = self.sequence(statements, tree.span(tree.start()));
    }

    /// A record for the code's closures, with the code as its one method.
    fn code(&mut self, code: &Code, span: Span) -> FunId {
        // The debugger looks for a name among the fields of `this`, so it finds captured variables.
        let this = self.core.names.intern("this");
        let this = self.core.new_var(this, ValueType::Object, code.closure.span);
        self.vars.insert(code.closure.symbol, this);
        let method = self.function(code.name, Some(this), &code.params, span);
        self.core.functions[method].method = Some(Method { slot: 0, is_replaceable: true });

        let captured: Vec<_> = self.typing.fields_of(code.closure).collect();
        let fields: Vec<_> = captured
            .iter()
            .map(|&(symbol, ty)| (self.source_symbol(Name { symbol, span }), ty))
            .collect();
        let record = self.record(&format!("Closure{}", self.closures.len() + 1), &fields, span);
        self.core.records[record].methods.push(method);
        self.closures.insert(code.name.symbol, record);
        for (&(variable, _), &field) in captured.iter().zip(&self.core.records[record].fields) {
            self.captured.insert((code.closure.symbol, variable), field);
        }
        method
    }

    /// A function that has no body yet.
    fn function(
        &mut self,
        name: Name,
        this: Option<VarId>,
        params: &[Ref<Param>],
        span: Span,
    ) -> FunId {
        let mut vars = Vec::from_iter(this);
        vars.extend(params.iter().map(|&param| self.variable(self.tree[param].name)));
        let Type::Function(_, result) = *self.typing.types.get(self.typing.of_variable(name))
        else {
            unreachable!("the type checker gives each definition and each code a function's type")
        };
        let mut function =
            Function::new(name.symbol, span, vars, self.erased(result), self.core.main);
        function.label = Some(self.label(name));
        let function = self.core.functions.alloc(function);
        self.functions.insert(name.symbol, function);
        function
    }

    /// An assembler takes fewer characters than Racket does: `is-even?` becomes `is_even`.
    fn label(&mut self, name: Name) -> Symbol {
        let spelling = source_name(&self.tree.names, name);
        let words =
            spelling.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
        self.core.names.intern(&words.collect::<Vec<_>>().join("_"))
    }
}
