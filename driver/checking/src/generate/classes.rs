//! Class hierarchies. All signatures are chosen first, so that any method can use any class.

use slpc_ir::Dialect;
use slpc_ir::rules::Subtyping;

use super::features::Feature;
use super::generator::Generator;
use super::model::{Class, FUEL, Function, Type, Var};

/// The members that a class declares itself, as against those that it inherits.
#[derive(Default)]
pub(super) struct Declared {
    parent: Option<usize>,
    pub(super) fields: Vec<Var>,
    pub(super) methods: Vec<Function>,
}

impl Generator {
    /// The text of each class, in any order.
    pub(super) fn classes(&mut self) -> Vec<String> {
        let count = if self.one_in(8) { 0 } else { self.count(1..5) };
        for class in 0..count {
            let superclass = (class > 0 && !self.one_in(4)).then(|| self.rng.usize(..class));
            self.classes.push(Class { superclass, ..Class::default() });
        }
        let declared: Vec<_> = (0..count).map(|class| self.plan(class)).collect();
        let mut texts: Vec<_> =
            (0..count).map(|class| self.class(class, &declared[class])).collect();
        self.rng.shuffle(&mut texts);
        texts
    }

    /// Chooses the fields and the signatures of a class, whose superclass has been planned already.
    pub(super) fn plan(&mut self, index: usize) -> Declared {
        let superclass = self.classes[index].superclass;
        let inherited =
            superclass.map(|superclass| self.classes[superclass].clone()).unwrap_or_default();
        let mut class = Class { superclass, ..inherited };
        let mut declared = match superclass {
            None => Declared::default(),
            Some(_) if self.rules.subtyping == Subtyping::Structural && self.one_in(2) => {
                self.copy_shape(index, &mut class)
            }
            Some(_) => self.inherit(index, &mut class),
        };
        for _ in 0..self.count(0..4) {
            let field = Var::new(self.unused_name(&class.fields), self.any_type(index));
            declared.fields.push(field.clone());
            class.fields.push(field);
        }
        // A root class of lcmc gets a method or two, so that there is something to override.
        let fewest =
            if self.is(Dialect::Lcmc) && superclass.is_none() { self.rng.usize(1..3) } else { 0 };
        for _ in 0..self.count(fewest..fewest + 3) {
            declared.methods.push(self.signature("m"));
            class.methods.extend(declared.methods.last().cloned());
        }
        self.classes[index] = class;
        declared
    }

    /// Makes a structural subtype: a class that declares every member again, under another name.
    fn copy_shape(&mut self, index: usize, class: &mut Class) -> Declared {
        self.features.insert(Feature::StructuralSubtype);
        class.fields.iter_mut().for_each(|field| field.name += &format!("c{index}"));
        class.methods.iter_mut().for_each(|method| method.name += &format!("c{index}"));
        Declared { parent: None, fields: class.fields.clone(), methods: class.methods.clone() }
    }

    /// Makes a subclass, which overrides some of the inherited members.
    fn inherit(&mut self, index: usize, class: &mut Class) -> Declared {
        self.features.insert(Feature::Inheritance);
        let mut declared = Declared { parent: class.superclass, ..Declared::default() };
        for field in &mut class.fields {
            if self.rules.field_overriding && self.one_in(4) {
                let narrower = self.narrower(field.ty);
                // `new` could never finish an object that must hold one of its own class.
                if narrower.class().is_none_or(|class| class < index) {
                    field.ty = narrower;
                }
                declared.fields.push(field.clone());
            }
        }
        for method in &mut class.methods {
            if self.one_in(2) {
                self.features.insert(Feature::Overriding);
                method.result = self.narrower(method.result);
                let params = method.params.iter_mut().filter(|param| param.name != FUEL);
                params.for_each(|param| param.ty = self.wider(param.ty));
                declared.methods.push(method.clone());
            }
        }
        declared
    }

    /// `ty` or one of its subtypes.
    fn narrower(&mut self, ty: Type) -> Type {
        match ty {
            Type::Int if self.one_in(4) => Type::Bool,
            Type::Object(class) => Type::Object(self.subclass(class)),
            _ => ty,
        }
    }

    /// `ty` or one of its supertypes.
    fn wider(&mut self, ty: Type) -> Type {
        match ty {
            Type::Bool if self.one_in(2) => Type::Int,
            Type::Object(class) => Type::Object(self.classes[class].superclass.unwrap_or(class)),
            _ => ty,
        }
    }

    fn class(&mut self, index: usize, declared: &Declared) -> String {
        let keyword = if self.is(Dialect::Fool17) { "implements" } else { "extends" };
        let parent = declared.parent.map(|it| format!(" {keyword} C{it}")).unwrap_or_default();
        let fields: Vec<_> = declared.fields.iter().map(|it| self.field_declaration(it)).collect();
        let fields =
            if fields.is_empty() { String::new() } else { format!(" ({})", fields.join(", ")) };
        self.class = Some(index);
        let methods: String = self.in_scope(|it| {
            it.vars.extend_from_slice(&it.classes[index].fields);
            it.functions.extend_from_slice(&it.classes[index].methods);
            declared.methods.iter().map(|method| it.definition(method, 1)).collect()
        });
        self.class = None;
        format!("class C{index}{parent}{fields} {{\n{methods}}}")
    }

    fn field_declaration(&mut self, field: &Var) -> String {
        let value = match field.ty {
            _ if !self.rules.field_initialisers => return self.spell(field),
            Type::Object(class) => format!("new C{class}()"),
            Type::Nullable(_) => "null".to_owned(),
            // The classes are hidden meanwhile, so that the initialiser cannot make an object of this
            // class and run itself again.
            ty => {
                let classes = std::mem::take(&mut self.classes);
                let value = self.expr(ty, 1);
                self.classes = classes;
                value
            }
        };
        format!("{} = {value}", self.spell(field))
    }
}
