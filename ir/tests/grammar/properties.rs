//! Any program reads back from both forms, and no damage to either makes the reader panic.

use proptest::prelude::*;
use slpc_ir::ast::Name;
use slpc_ir::grammar::{Builder, Header, Language, Ref, Spans, Terms};
use slpc_ir::tree::Tree;
use slpc_ir::{Names, Representation, Source, Span, Stage};

use crate::toy::surface::{Def, Exp, Program, Stmt, Type};
use crate::toy::{Op, Surface, header};

const SOURCE_BYTES: usize = 512;

/// Builds a program from a row of choices. When they run out, every node is a leaf.
struct Generator {
    choices: std::vec::IntoIter<u8>,
    words: Vec<String>,
    out: Builder<Surface>,
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        usize::from(self.choices.next().unwrap_or(0)) % bound
    }

    fn span(&mut self) -> Span {
        let start = self.below(256);
        Span::new(start..start + 1 + self.below(256))
    }

    fn word(&mut self) -> String {
        let place = self.below(self.words.len());
        self.words[place].clone()
    }

    fn name(&mut self) -> Name {
        let word = self.word();
        Name { symbol: self.out.names.intern(&word), span: self.span() }
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.below(3)).map(|_| item(self)).collect()
    }

    fn def(&mut self) -> Ref<Def> {
        let name = self.name();
        let params = self.list(|this| (this.name().symbol, this.ty()));
        let def = Def { name, params, result: self.list(Self::ty).pop(), body: self.exp() };
        self.out.add(def)
    }

    fn ty(&mut self) -> Ref<Type> {
        let ty = if self.below(2) == 0 { Type::Integer } else { Type::Vector(self.list(Self::ty)) };
        self.out.add(ty)
    }

    fn stmt(&mut self) -> Ref<Stmt> {
        let stmt = match self.below(4) {
            0 => Stmt::Say(self.word()),
            1 => Stmt::Print(self.exp()),
            2 => Stmt::While(self.exp(), self.list(Self::stmt)),
            _ => Stmt::Return(self.list(Self::exp).pop()),
        };
        self.out.add(stmt)
    }

    fn exp(&mut self) -> Ref<Exp> {
        let exp = match self.below(8) {
            0 => Exp::Void,
            1 => Exp::Int([i32::MIN, -1, 0, i32::MAX][self.below(4)]),
            2 => Exp::Bool(self.below(2) == 0),
            3 => Exp::Var(self.name()),
            4 => Exp::If(self.exp(), self.exp(), self.exp()),
            5 => Exp::Let(self.name(), self.exp(), self.exp()),
            6 => Exp::Prim([Op::Add, Op::VectorRef][self.below(2)], self.list(Self::exp)),
            _ => Exp::Block(self.list(Self::stmt), self.exp()),
        };
        let span = self.span();
        self.out.add_at(span, exp)
    }
}

/// Any characters at all, and the pieces that mean something in one of the forms.
fn word() -> impl Strategy<Value = String> {
    let pieces =
        ["_", "(", ")", "[", "]", "{", "}", "\"", "\\", "\\u", ";", "//", " ", "\n", ",", "1"];
    let piece = prop_oneof![
        any::<char>().prop_map(String::from),
        prop::sample::select(pieces.to_vec()).prop_map(String::from),
    ];
    prop::collection::vec(piece, 0..3).prop_map(|pieces| pieces.concat())
}

fn program() -> impl Strategy<Value = Terms> {
    let parts = (prop::collection::vec(any::<u8>(), 0..120), prop::collection::vec(word(), 1..5));
    parts.prop_map(|(choices, words)| {
        let out = Builder::new(Names::default());
        let mut generator = Generator { choices: choices.into_iter(), words, out };
        let program = Program { defs: generator.list(Generator::def), body: generator.exp() };
        let program = generator.out.add(program);
        generator.out.finish(program).terms().unwrap()
    })
}

/// Terms that have been through the typed tree and its verifier.
fn checked(terms: &Terms) -> Terms {
    Tree::<Surface>::from_terms(terms).unwrap().terms().unwrap()
}

proptest! {
    #[test]
    fn text_reads_back(original in program()) {
        let text = original.to_text(&header());
        let read = checked(&Terms::from_text(Surface::GRAMMAR, &text).unwrap());
        prop_assert!(read.equals_up_to_renaming(&original));
        prop_assert_eq!(read.to_text(&header()), text);
    }

    #[test]
    fn json_reads_back_with_its_spans(original in program()) {
        let (json, source) = (original.to_json(&header()), Source::new("", " ".repeat(SOURCE_BYTES)));
        let read = checked(&Terms::from_json(Surface::GRAMMAR, &json, Spans::Of(&source)).unwrap());
        prop_assert!(read.equals_up_to_renaming(&original));
        prop_assert_eq!(read.dump(), original.dump());
        prop_assert_eq!(read.to_json(&header()), json);
    }

    #[test]
    fn damaged_text_is_read_or_gets_an_error_inside_it(
        original in program(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, word()), 1..4),
    ) {
        for mut text in [original.to_text(&header()), original.to_json(&header())] {
            for (place, length, replacement) in &edits {
                let start = text.floor_char_boundary(place.index(text.len() + 1));
                text.replace_range(start..text.floor_char_boundary(start + length), replacement);
            }
            let mut errors: Vec<_> = Header::read(&text).and_then(Result::err).into_iter().collect();
            for read in [
                Terms::from_text(Surface::GRAMMAR, &text),
                Terms::from_json(Surface::GRAMMAR, &text, Spans::InThisText),
            ] {
                match read.and_then(|terms| Tree::<Surface>::from_terms(&terms)) {
                    Ok(tree) => prop_assert_eq!(tree.verify(), Ok(())),
                    Err(more) => errors.extend(more),
                }
            }
            for error in errors {
                prop_assert!(text.get(error.span().unwrap().range()).is_some(), "{error:?}");
            }
        }
    }
}
