//! Gives each declaration a *tag*: a number that tells it from others of the same name. The second
//! `x` in scope is printed as `x#2`. The tag 1 is not printed.

use la_arena::{ArenaMap, Idx};
use rustc_hash::FxHashMap;

use crate::Symbol;
use crate::core::program::{Core, Expr, ExprId, FieldId, FunId, RecordId, VarId};
use crate::frame::Storage;

/// The keywords of core text. One can be used as a name only in backquotes.
#[rustfmt::skip]
pub const RESERVED_WORDS: &[&str] = &[
    "after", "block", "bool", "branch", "counted", "dispatch", "do", "else", "false", "field",
    "function", "if", "inline", "int", "new", "nonnull", "not", "nothing", "null", "object", "on",
    "print", "record", "release", "repeat", "retain", "return", "same", "swap", "then", "true",
    "void", "while", "without",
];

pub(super) struct Tags<'c> {
    core: &'c Core,
    /// Whether this is for core text, where every name must read back as the same declaration.
    pub(super) must_read_back: bool,
    vars: ArenaMap<VarId, u32>,
    functions: ArenaMap<FunId, u32>,
    records: ArenaMap<RecordId, u32>,
    fields: ArenaMap<FieldId, u32>,
    /// How many things of each name are in scope.
    counts: FxHashMap<Key, u32>,
    /// The names to take out of `counts` when their scopes end, the newest last.
    scope_stack: Vec<Key>,
}

type Key = (Symbol, Space);

/// A name space. Each is counted separately.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Space {
    Var,
    Home,
    Function,
    Record,
    Field,
}

impl<'c> Tags<'c> {
    pub(super) fn for_dump(core: &'c Core) -> Self {
        Tags::new(core, false)
    }

    /// `bodiless` lists the methods that the text declares without a body.
    pub(super) fn for_text(core: &'c Core, bodiless: &[FunId]) -> Self {
        let mut tags = Tags::new(core, true);
        bodiless.iter().for_each(|&method| tags.define(method, None));
        for (id, record) in core.records.iter() {
            let number = tags.next_tag((record.name, Space::Record));
            tags.records.insert(id, number);
        }
        let in_records = core.records.values().flat_map(|record| record.fields.iter().copied());
        for field in in_records.chain(core.fields.iter().map(|(id, _)| id)) {
            if !tags.fields.contains_idx(field) {
                let number = tags.next_tag((core.fields[field].variable.name, Space::Field));
                tags.fields.insert(field, number);
            }
        }
        tags
    }

    fn new(core: &'c Core, must_read_back: bool) -> Self {
        let mut tags = Tags {
            core,
            must_read_back,
            vars: ArenaMap::new(),
            functions: ArenaMap::new(),
            records: ArenaMap::new(),
            fields: ArenaMap::new(),
            counts: FxHashMap::default(),
            scope_stack: Vec::new(),
        };
        tags.tag_declarations_in(core.main);
        tags
    }

    pub(super) fn var(&self, id: VarId) -> String {
        let variable = self.core.vars[id].variable;
        let name = self.tagged(variable.name, &self.vars, id, is_name);
        if variable.storage == Storage::Home { name + ".home" } else { name }
    }

    pub(super) fn function(&self, id: FunId) -> String {
        self.tagged(self.core.functions[id].name, &self.functions, id, |name| {
            let mut parts = name.split('.');
            parts.next().is_some_and(is_name) && parts.all(is_word)
        })
    }

    pub(super) fn record(&self, id: RecordId) -> String {
        self.tagged(self.core.records[id].name, &self.records, id, is_name)
    }

    pub(super) fn field(&self, id: FieldId) -> String {
        let is_plain = |name: &str| is_name(name) && name != "home";
        self.tagged(self.core.fields[id].variable.name, &self.fields, id, is_plain)
    }

    /// A name with its tag. In core text, a name that fails `is_plain` also gets backquotes.
    fn tagged<T>(
        &self,
        name: Symbol,
        numbers: &ArenaMap<Idx<T>, u32>,
        id: Idx<T>,
        is_plain: fn(&str) -> bool,
    ) -> String {
        let name = &self.core.names[name];
        let name =
            if self.must_read_back && !is_plain(name) { quoted(name) } else { name.to_owned() };
        match numbers.get(id) {
            Some(number @ 2..) => format!("{name}#{number}"),
            _ => name,
        }
    }

    fn tag_declarations_in(&mut self, id: ExprId) {
        let core = self.core;
        let outer = self.scope_stack.len();
        match core.exprs[id] {
            Expr::Define(function) => {
                return self.define(function, Some(core.functions[function].body));
            }
            Expr::Let(var, value) => {
                self.tag_declarations_in(value);
                return self.declare(var);
            }
            Expr::Inlined(function, args) => {
                core.exprs[args].iter().for_each(|&arg| self.tag_declarations_in(arg));
                self.tag_params_and_body(function, Some(core.functions[function].body));
            }
            _ => core.children(id).for_each(|child| self.tag_declarations_in(child)),
        }
        self.end_scope(outer);
    }

    fn define(&mut self, function: FunId, body: Option<ExprId>) {
        let key = (self.core.functions[function].name, Space::Function);
        let number = self.next_tag(key);
        self.functions.insert(function, number);
        // A function can be called before its definition, so reusing a tag could make a call
        // ambiguous. In core text a function's name therefore stays counted after its scope.
        if !self.must_read_back {
            self.scope_stack.push(key);
        }
        self.tag_params_and_body(function, body);
    }

    fn tag_params_and_body(&mut self, function: FunId, body: Option<ExprId>) {
        let outer = self.scope_stack.len();
        self.core.functions[function].params.iter().for_each(|&param| self.declare(param));
        if let Some(body) = body {
            self.tag_declarations_in(body);
        }
        self.end_scope(outer);
    }

    fn declare(&mut self, var: VarId) {
        let variable = self.core.vars[var].variable;
        let is_home = variable.storage == Storage::Home;
        let number = if is_home && !self.must_read_back {
            // `n.home` is declared just after its parameter `n`, and a dump gives both the same
            // tag.
            self.counts.get(&(variable.name, Space::Var)).copied().unwrap_or(1)
        } else {
            let key = (variable.name, if is_home { Space::Home } else { Space::Var });
            self.scope_stack.push(key);
            self.next_tag(key)
        };
        self.vars.insert(var, number);
    }

    fn next_tag(&mut self, key: Key) -> u32 {
        *self.counts.entry(key).and_modify(|count| *count += 1).or_insert(1)
    }

    fn end_scope(&mut self, outer: usize) {
        for key in self.scope_stack.drain(outer..) {
            self.counts.entry(key).and_modify(|count| *count -= 1);
        }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
}

fn is_name(text: &str) -> bool {
    is_word(text) && !RESERVED_WORDS.contains(&text)
}

/// Writes any text as a name, by putting it in backquotes.
pub(super) fn quoted(name: &str) -> String {
    let escaped = |c: char| match c {
        '`' | '\\' => c.escape_unicode().to_string(),
        _ if c.is_control() => c.escape_unicode().to_string(),
        _ => c.to_string(),
    };
    format!("`{}`", name.chars().map(escaped).collect::<String>())
}
