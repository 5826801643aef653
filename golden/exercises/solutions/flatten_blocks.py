"""A solution to flatten-blocks."""

import ir
from ir import Node


def flatten(node: Node) -> Node:
    if node["form"] == "block":
        return {"form": "seq", "statements": [flatten(it) for it in node["statements"]]}
    return ir.map_children(node, flatten)


ir.run(flatten)
