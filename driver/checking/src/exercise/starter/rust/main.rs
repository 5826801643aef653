//! Your pass. README.md has the task, and `slpc exercise check` judges it.

pub mod ir;

use ir::Node;

/// Gets each node after its children, and gives the node to put in its place.
fn rule(node: Node) -> Node {
    // For example, this would turn every number into 0:
    //     if node["form"] == "int" {
    //         return serde_json::json!({"form": "int", "value": 0});
    //     }
    node
}

fn transform(program: Node) -> Node {
    ir::rewrite(program, &mut rule)
}

fn main() -> serde_json::Result<()> {
    ir::run(transform)
}
