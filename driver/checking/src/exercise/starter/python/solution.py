"""Your pass. README.md has the task, and `slpc exercise check` judges it."""

import ir
from ir import Node


def rule(node: Node) -> Node:
    """Gets each node after its children, and gives the node to put in its place."""
    # For example, this would turn every number into 0:
    #     if node["form"] == "int":
    #         return {"form": "int", "value": 0}
    return node


def transform(program: Node) -> Node:
    return ir.rewrite(program, rule)


if __name__ == "__main__":
    ir.run(transform)
