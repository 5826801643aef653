//! Classes that are declared alike, and so are the same type by structure.
//!
//! A search among all classes needs to try only one of each shape.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use slpc_ir::ast::ClassId;
use slpc_ir::resolved::Resolved;
use slpc_ir::typed::Type;

pub(super) struct Shapes {
    /// The number of each class's shape.
    pub(super) of: ArenaMap<ClassId, usize>,
    /// The first and the last class of each shape, in order of declaration.
    pub(super) samples: Vec<ClassId>,
    /// One class of each shape. Those with few members, which most classes fit, come first.
    pub(super) simplest_first: Vec<ClassId>,
}

/// What a class adds to its superclass's shape.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    parent: Option<usize>,
    fields: Vec<(u32, Part)>,
    /// Each method's slot, and its result followed by its parameters.
    methods: Vec<(u32, Vec<Part>)>,
}

/// A type, or `None` for the class itself.
type Part = Option<Type>;

impl Shapes {
    pub(super) fn new(program: &Resolved) -> Shapes {
        let classes = &program.hierarchy().classes;
        let mut parents_first: Vec<_> = program.classes.iter().map(|(class, _)| class).collect();
        parents_first.sort_by_key(|&class| classes[class].family.start);
        let (mut of, mut ends) = (ArenaMap::new(), FxHashMap::default());
        for class in parents_first {
            let parent = classes[class].parent.map(|parent| of[parent]);
            let number = ends.len();
            let shape = ends.entry(Shape::new(program, class, parent));
            let (number, first, last) = shape.or_insert((number, class, class));
            (*first, *last) = (class.min(*first), class.max(*last));
            of.insert(class, *number);
        }
        let mut samples: Vec<_> =
            ends.values().flat_map(|&(_, first, last)| [first, last]).collect();
        samples.sort();
        samples.dedup();
        let mut simplest_first: Vec<_> = ends.values().map(|&(_, first, _)| first).collect();
        simplest_first.sort_by_key(|&it| classes[it].field_count + classes[it].method_count);
        Shapes { of, samples, simplest_first }
    }
}

impl Shape {
    fn new(program: &Resolved, id: ClassId, parent: Option<usize>) -> Shape {
        let (class, hierarchy) = (&program.classes[id], program.hierarchy());
        let part = |ty| Some(ty).filter(|&ty| ty != Type::Class(id));
        let fields = class.fields.iter().map(|&(field, _)| {
            (hierarchy.fields[field].position, part(Type::of_var(field, program)))
        });
        let methods = class.methods.iter().map(|&method| {
            let params = program.functions[method].params.iter();
            let params = params.map(|&param| Type::of_var(param, program));
            let types = [Type::of_result(method, program)].into_iter().chain(params);
            (hierarchy.methods[method].position, types.map(part).collect())
        });
        Shape { parent, fields: fields.collect(), methods: methods.collect() }
    }
}
