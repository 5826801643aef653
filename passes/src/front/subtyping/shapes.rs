//! Groups classes by their *shape*: the types of their members, without any names.
//!
//! Classes of one shape are the same type under structural subtyping. So a search for a common
//! supertype need not try every class, which keeps it fast when there are thousands.

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;
use slpc_ir::ast::ClassId;
use slpc_ir::resolved::Resolved;
use slpc_ir::typed::Type;

pub(super) struct Shapes {
    /// The number of each class's shape.
    pub(super) number: ArenaMap<ClassId, usize>,
    /// The first and the last class of each shape, in order of declaration. A search that keeps its
    /// latest best candidate finds the same class among these as it would among all.
    pub(super) first_and_last: Vec<ClassId>,
    /// One class of each shape. Those with few members have the most subtypes, so they come first.
    pub(super) simplest_first: Vec<ClassId>,
}

/// The shape of a class: that of its superclass, and what it adds or overrides.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    parent: Option<usize>,
    /// Each field's position and type.
    fields: Vec<(u32, MemberType)>,
    /// Each method's position, and the types of its result and then its parameters.
    methods: Vec<(u32, Vec<MemberType>)>,
}

/// A type in a member, where `None` means the class itself. So two classes that each refer to
/// themselves in the same way have the same shape.
type MemberType = Option<Type>;

/// The classes that have one shape.
struct Group {
    number: usize,
    first: ClassId,
    last: ClassId,
}

impl Shapes {
    pub(super) fn new(program: &Resolved) -> Shapes {
        let classes = &program.hierarchy().classes;
        let mut parents_first: Vec<_> = program.classes.iter().map(|(class, _)| class).collect();
        parents_first.sort_by_key(|&class| classes[class].family.start);

        let mut number = ArenaMap::new();
        let mut groups = FxHashMap::<Shape, Group>::default();
        for class in parents_first {
            let parent = classes[class].parent.map(|parent| number[parent]);
            let new_group = Group { number: groups.len(), first: class, last: class };
            let group = groups.entry(Shape::new(program, class, parent)).or_insert(new_group);
            group.first = group.first.min(class);
            group.last = group.last.max(class);
            number.insert(class, group.number);
        }

        let mut first_and_last: Vec<_> =
            groups.values().flat_map(|group| [group.first, group.last]).collect();
        first_and_last.sort();
        first_and_last.dedup();
        let mut simplest_first: Vec<_> = groups.values().map(|group| group.first).collect();
        simplest_first.sort_by_key(|&id| classes[id].field_count + classes[id].method_count);
        Shapes { number, first_and_last, simplest_first }
    }
}

impl Shape {
    fn new(program: &Resolved, id: ClassId, parent: Option<usize>) -> Shape {
        let class = &program.classes[id];
        let hierarchy = program.hierarchy();
        let member_type = |ty| if ty == Type::Class(id) { None } else { Some(ty) };
        let fields = class.fields.iter().map(|&(field, _)| {
            (hierarchy.fields[field].position, member_type(Type::of_var(field, program)))
        });
        let methods = class.methods.iter().map(|&method| {
            let params = program.functions[method].params.iter();
            let params = params.map(|&param| Type::of_var(param, program));
            let types = [Type::of_result(method, program)].into_iter().chain(params);
            (hierarchy.methods[method].position, types.map(member_type).collect())
        });
        Shape { parent, fields: fields.collect(), methods: methods.collect() }
    }
}
