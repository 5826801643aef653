//! What the verifier knows as it walks: what is in scope, and which function it is in.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use crate::Span;
use crate::core::form::Form;
use crate::core::program::{Core, Expr, ExprId, FunId, VarId};
use crate::frame::{Storage, ValueType};

/// A broken invariant of the core language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The source of the node or the declaration that breaks it.
    pub span: Span,
    /// What is wrong.
    pub message: String,
}

pub(super) type Verdict<T = ()> = Result<T, Fault>;

pub(super) fn fault<T>(span: Span, message: impl Into<String>) -> Verdict<T> {
    Err(Fault { span, message: message.into() })
}

/// Leaves the verifier with a fault at this span unless the condition holds.
macro_rules! require {
    ($condition:expr, $span:expr, $($message:tt)+) => {
        if !$condition {
            return $crate::core::verify::verifier::fault($span, format!($($message)+));
        }
    };
}

pub(super) use require;

pub(super) struct Verifier<'c> {
    pub(super) core: &'c Core,
    pub(super) vars: ArenaMap<VarId, Standing>,
    pub(super) functions: ArenaMap<FunId, Standing>,
    /// The `Block`s that have been met.
    pub(super) blocks: FxHashSet<ExprId>,
    /// The parameters that are passed by value-result.
    pub(super) copied: FxHashSet<VarId>,
    /// The function in which each function is defined, unless that is the program.
    pub(super) hosts: ArenaMap<FunId, FunId>,
    /// The functions that are defined among the program's own statements.
    pub(super) top_level: FxHashSet<FunId>,
    /// The first method that was met. All the others must be as closed, or as open, as it is.
    pub(super) first_method: Option<FunId>,
    pub(super) here: Position,
}

/// What has become of something that was declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It is in scope, inside this closed function.
    InScope(Option<FunId>),
    /// Its scope has ended.
    Ended,
    /// It is the function of an `Inlined`, so nothing else may name it.
    Inlined,
}

/// Where in the program the verifier is.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    /// What a `Return` leaves.
    pub(super) function: Option<FunId>,
    /// The innermost closed function.
    pub(super) closed: Option<FunId>,
    /// Whether the current body has had a `Return` or a `Repeat`.
    pub(super) has_left: bool,
    /// Whether this is inside a `Do` of the current body.
    pub(super) is_in_do: bool,
    /// Whether this is inside any `Do` or `Inlined`.
    pub(super) is_in_operand: bool,
}

impl<'c> Verifier<'c> {
    pub(super) fn new(core: &'c Core) -> Self {
        let statements =
            if core.exprs.contains(core.main) { core.statements(core.main) } else { &[] };
        let defined = |&id: &ExprId| match core.exprs.contains(id).then(|| core.exprs[id]) {
            Some(Expr::Define(function)) => Some(function),
            _ => None,
        };
        Verifier {
            core,
            vars: ArenaMap::new(),
            functions: ArenaMap::new(),
            blocks: FxHashSet::default(),
            copied: FxHashSet::default(),
            hosts: ArenaMap::new(),
            top_level: statements.iter().filter_map(defined).collect(),
            first_method: None,
            here: Position::default(),
        }
    }

    /// A node and its span, once it is seen to exist and to be allowed.
    pub(super) fn node(&self, id: ExprId) -> Verdict<(Expr, Span)> {
        let exprs = &self.core.exprs;
        require!(exprs.contains(id), Span::default(), "a node is not in this program's arena");
        if let Some(form) = form_of(exprs[id]) {
            self.allowed(form, exprs.span(id))?;
        }
        Ok((exprs[id], exprs.span(id)))
    }

    pub(super) fn allowed(&self, form: Form, span: Span) -> Verdict {
        require!(self.core.may_have(form), span, "the form `{}` is ruled out here", form.name());
        Ok(())
    }

    pub(super) fn declare(&mut self, id: VarId) -> Verdict {
        let var = self.core.vars[id];
        let name = self.var_name(id);
        let earlier = self.vars.insert(id, Standing::InScope(self.here.closed));
        require!(earlier.is_none(), var.span, "`{name}` is declared twice");
        if var.variable.storage == Storage::Array {
            self.allowed(Form::Array, var.span)?;
            require!(
                matches!(var.variable.ty, ValueType::Int | ValueType::Bool),
                var.span,
                "the array `{name}` holds neither `int` nor `bool`"
            );
            require!(
                self.core.length(id).is_some_and(|it| (1..=i32::MAX as u32).contains(&it)),
                var.span,
                "the length of `{name}` is not from 1 to {}",
                i32::MAX
            );
        }
        Ok(())
    }

    pub(super) fn define(&mut self, id: FunId, span: Span) -> Verdict {
        let earlier = self.functions.insert(id, Standing::InScope(self.here.closed));
        require!(earlier.is_none(), span, "`{}` is defined twice", self.name(id));
        if let Some(host) = self.here.function {
            self.hosts.insert(id, host);
        }
        Ok(())
    }

    /// Whether a `Define` names it, which gives it code of its own.
    pub(super) fn is_defined(&self, function: FunId) -> bool {
        self.functions.get(function).is_some_and(|&standing| standing != Standing::Inlined)
    }

    /// Verifies that a variable may be used here.
    pub(super) fn var(&self, var: VarId, span: Span) -> Verdict {
        let name = self.var_name(var);
        match self.vars.get(var) {
            Some(&Standing::InScope(closed)) if closed == self.here.closed => Ok(()),
            Some(Standing::InScope(_)) => {
                fault(span, format!("a closed function uses `{name}`, which is outside it"))
            }
            _ => fault(span, format!("`{name}` is used out of its scope")),
        }
    }

    /// Verifies that a function may be called here.
    pub(super) fn callee(&self, function: FunId, span: Span) -> Verdict {
        let name = self.name(function);
        let is_closed = self.core.functions[function].is_closed;
        match self.functions.get(function) {
            Some(&Standing::InScope(closed)) if is_closed || closed == self.here.closed => Ok(()),
            Some(Standing::InScope(_)) => {
                fault(span, format!("a closed function calls `{name}`, which is not closed"))
            }
            _ => fault(span, format!("`{name}` is called out of its scope")),
        }
    }

    pub(super) fn name(&self, function: FunId) -> &'c str {
        &self.core.names[self.core.functions[function].name]
    }

    pub(super) fn var_name(&self, var: VarId) -> &'c str {
        &self.core.names[self.core.vars[var].variable.name]
    }
}

/// The form that a node needs, if a pass can rule that out.
fn form_of(node: Expr) -> Option<Form> {
    Some(match node {
        Expr::Block(_) => Form::Block,
        Expr::If(..) => Form::If,
        Expr::Branch(..) => Form::Branch,
        Expr::ShortCircuit(..) => Form::ShortCircuit,
        Expr::While(..) => Form::While,
        Expr::Do(..) => Form::Do,
        Expr::Repeat(_) => Form::Repeat,
        Expr::TailCall(_) => Form::TailCall,
        Expr::Inlined(..) => Form::Inlined,
        Expr::Dispatch(..) => Form::Dispatch,
        Expr::New(..) => Form::New,
        Expr::AddressOf(_) => Form::Address,
        Expr::Retain(_) | Expr::Release(_) | Expr::Swap(..) | Expr::Same(..) => Form::Counting,
        _ => return None,
    })
}
