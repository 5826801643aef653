//! A solution to flatten-blocks.

pub mod ir;

use ir::Node;

fn rule(mut node: Node) -> Node {
    if node["form"] == "block" {
        node["form"] = "seq".into();
    }
    node
}

fn main() -> serde_json::Result<()> {
    ir::run(|program| ir::rewrite(program, &mut rule))
}
