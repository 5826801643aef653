"""A solution to lift-lambdas."""

import ir
from ir import Node

codes: list[Node] = []


def lift(node: Node) -> Node:
    node = ir.map_children(node, lift)
    if node["form"] == "closure":
        codes.insert(0, node["code"])
        return {**node, "code": node["code"]["name"]}
    return node


ir.run(lambda program: {**lift(program), "codes": codes})
