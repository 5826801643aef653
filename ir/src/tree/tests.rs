use super::{Id, Node, Tree};
use crate::{BinaryOp, Ir, List, Names, Nodes, Representation, Source, Span, Stage, Symbol, id_of};

#[derive(Clone, Debug, Node)]
#[node(name = "toy", verify = has_no_thirteen)]
enum Toy {
    #[node(label = "")]
    Number(i32),
    #[node(label = "")]
    Binary(BinaryOp, Id<Toy>, Id<Toy>),
    Store {
        into: Place,
        value: Option<Id<Toy>>,
    },
    #[node(function)]
    DefineFunction(Symbol, List<Toy>),
}

#[derive(Clone, Debug, Node)]
enum Place {
    Cell(Id<Toy>),
}

fn has_no_thirteen(tree: &Tree<Toy>) -> Result<(), String> {
    let mut is_found = false;
    tree.walk(|id| is_found |= matches!(tree[id], Toy::Number(13)));
    if is_found { Err("unlucky".to_owned()) } else { Ok(()) }
}

/// `f` stores `2 + 3` in cell 1, so many times.
fn sample(stores: usize) -> Tree<Toy> {
    let (mut names, mut nodes) = (Names::default(), Nodes::default());
    let [one, two, three] =
        [1, 2, 3].map(|n| nodes.alloc(Toy::Number(n as i32), Span::new(n..n + 1)));
    let sum = nodes.alloc(Toy::Binary(BinaryOp::Add, two, three), Span::new(2..4));
    let store = Toy::Store { into: Place::Cell(one), value: Some(sum) };
    let store = nodes.alloc(store, Span::new(1..4));
    let body = nodes.list(vec![store; stores]);
    let root = nodes.alloc(Toy::DefineFunction(names.intern("f"), body), Span::new(0..4));
    Tree::new(names, nodes, root)
}

fn source() -> Source {
    Source::new("toy", "f123")
}

#[test]
fn a_dump_names_each_node_and_links_it_to_the_source() {
    let dump = sample(1).dump(&source());
    assert_eq!(dump.text(), "(define-function f (store cell 1 (+ 2 3)))\n");
    let sum = dump.regions().iter().find(|it| it.source == Span::new(2..4)).unwrap();
    assert_eq!(&dump.text()[sum.text.clone()], "(+ 2 3)");
}

#[test]
fn a_long_node_has_a_child_to_a_line() {
    let line = "\n  (store cell 1 (+ 2 3))";
    assert_eq!(
        sample(4).dump(&source()).text(),
        format!("(define-function f{})\n", line.repeat(4))
    );
}

#[test]
fn a_rewrite_reaches_every_kind_of_child_and_leaves_old_nodes_alone() {
    let mut tree = sample(1);
    let old_root = tree.root;
    tree.rewrite(|_, id| id);
    assert_eq!((tree.root, tree.size()), (old_root, 6));
    tree.rewrite(|tree, id| match tree[id] {
        Toy::Number(n) => tree.derive(id, Toy::Number(n * 10)),
        _ => id,
    });
    assert_eq!(tree.dump(&source()).text(), "(define-function f (store cell 10 (+ 20 30)))\n");
    tree.root = old_root;
    assert_eq!(tree.dump(&source()), sample(1).dump(&source()));
}

#[test]
fn the_outline_knows_its_functions() {
    let outline = sample(1).outline(&source()).unwrap();
    let functions: Vec<_> = outline.branches().iter().map(|it| it.function.as_deref()).collect();
    assert_eq!(functions, [Some("f"), None, None, None, None, None]);
}

#[test]
fn the_verifier_finds_each_fault() {
    let with_first_node = |node: Toy| {
        let mut tree = sample(2);
        tree.nodes[id_of::<Toy>(0)] = node;
        tree.verify()
    };
    let holding = |id| Toy::Store { into: Place::Cell(id), value: None };
    let other = sample(9);
    assert_eq!(with_first_node(Toy::Number(7)), Ok(()));
    assert_eq!(with_first_node(Toy::Number(13)), Err("unlucky".into()));
    assert_eq!(with_first_node(holding(id_of(5))), Err("a node is inside itself".into()));
    assert_eq!(with_first_node(holding(id_of(99))), Err("a child belongs to another arena".into()));
    assert!(with_first_node(other[other.root].clone()).unwrap_err().starts_with("a list"));
}

#[test]
fn a_tree_travels_as_an_ir_of_its_own_type_only() {
    let ir = Ir::from(sample(1));
    assert_eq!((ir.size(), Tree::<Toy>::NAME, Tree::<Place>::NAME), (6, "toy", "place"));
    assert!(Tree::<Place>::from_ir(ir.clone()).is_none());
    assert!(Tree::<Toy>::from_ir(ir).is_some());
}

#[test]
fn the_deepest_tree_dumps_in_proportion() {
    let mut tree = sample(1);
    for _ in 0..crate::limits::TREE_DEPTH {
        tree.root = tree.derive(tree.root, Toy::Binary(BinaryOp::Sub, tree.root, id_of(0)));
    }
    assert_eq!(tree.verify(), Ok(()));
    assert!(tree.dump(&source()).text().len() < 50 * tree.size());
}

#[derive(Clone, Debug, Node)]
enum Value {
    Name(char),
    Block(Vec<Statement>),
}

#[derive(Clone, Debug, Node)]
enum Statement {
    Print(Id<Value>),
    While(Id<Value>, Vec<Statement>),
}

#[test]
fn a_dump_shows_where_each_part_of_a_list_ends() {
    use Statement::{Print, While};
    let dump = |statements: fn(Id<Value>, Id<Value>) -> Vec<Statement>| {
        let mut nodes = Nodes::default();
        let [a, b] = ['a', 'b'].map(|name| nodes.alloc(Value::Name(name), Span::default()));
        let root = nodes.alloc(Value::Block(statements(a, b)), Span::default());
        Tree::new(Names::default(), nodes, root).dump(&source()).text().to_owned()
    };
    let inside = dump(|a, b| vec![While(a, vec![Print(b)])]);
    assert_eq!(inside, "(block (while (name a) (print (name b))))\n");
    let after = dump(|a, b| vec![While(a, vec![]), Print(b)]);
    assert_eq!(after, "(block (while (name a)) (print (name b)))\n");
}
