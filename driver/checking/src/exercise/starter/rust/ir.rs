//! Reads, walks and writes slpc's IR. You need not change this file.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io;

use serde::Deserialize;
use serde_json::Value;

/// A JSON object: `"form"` says what it is, and there is a key for each of its fields.
pub type Node = Value;

thread_local! {
    static NAMES_IN_USE: RefCell<HashSet<String>> = RefCell::default();
}

/// The nodes directly inside a node, from left to right.
pub fn children(node: &Node) -> Vec<&Node> {
    fields(node).into_iter().filter(|field| field.is_object()).collect()
}

/// A node and all the nodes inside it, each before its children.
pub fn walk(node: &Node) -> Vec<&Node> {
    let (mut found, mut waiting) = (Vec::new(), vec![node]);
    while let Some(node) = waiting.pop() {
        found.push(node);
        waiting.extend(children(node).into_iter().rev());
    }
    found
}

/// A node in which each child has been replaced by `change(child)`.
pub fn map_children(mut node: Node, change: &mut dyn FnMut(Node) -> Node) -> Node {
    fn change_field(field: &mut Value, change: &mut dyn FnMut(Node) -> Node) {
        match field {
            Value::Array(items) => items.iter_mut().for_each(|item| change_field(item, change)),
            Value::Object(_) => *field = change(field.take()),
            _ => {}
        }
    }
    if let Value::Object(fields) = &mut node {
        fields.values_mut().for_each(|field| change_field(field, change));
    }
    node
}

/// Rewrites a tree from the leaves up. `rule` gets each node after its children have been
/// rewritten, and gives the node to put in its place: the same one, to keep it.
pub fn rewrite(node: Node, rule: &mut dyn FnMut(Node) -> Node) -> Node {
    let node = map_children(node, &mut |child| rewrite(child, rule));
    rule(node)
}

/// A name that the program does not have, such as `tmp.1`.
pub fn fresh(stem: &str) -> String {
    let mut number = 1;
    while !NAMES_IN_USE.with_borrow_mut(|names| names.insert(format!("{stem}.{number}"))) {
        number += 1;
    }
    format!("{stem}.{number}")
}

/// Reads a program on standard input, and writes what `transform` makes of it.
pub fn run(transform: fn(Node) -> Node) -> serde_json::Result<()> {
    let mut input = serde_json::Deserializer::from_reader(io::stdin().lock());
    input.disable_recursion_limit();
    let mut document = Value::deserialize(&mut input)?;
    let texts = walk(&document["program"]).into_iter().flat_map(fields).filter_map(Value::as_str);
    NAMES_IN_USE.set(texts.map(str::to_owned).collect());
    document["program"] = transform(document["program"].take());
    // With a line for each field, slpc can point at the very one that is wrong.
    println!("{document:#}");
    Ok(())
}

/// What a node's fields hold, looking into lists.
fn fields(node: &Node) -> Vec<&Value> {
    fn flattened(field: &Value) -> Vec<&Value> {
        match field {
            Value::Array(items) => items.iter().flat_map(flattened).collect(),
            leaf => vec![leaf],
        }
    }
    node.as_object().into_iter().flat_map(|fields| fields.values()).flat_map(flattened).collect()
}
