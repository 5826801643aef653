"""A solution to tail-calls."""

import ir
from ir import Node


def returning(value: Node, function: Node) -> Node:
    """A statement that returns this value."""
    match value:
        case {"form": "call", "callee": callee, "args": args} if callee == function["name"]:
            sets = [
                {"form": "set", "place": {"form": "var", "name": param["name"]}, "value": arg}
                for param, arg in zip(function["params"], args)
            ]
            return {"form": "repeat", "sets": sets[::-1]}
        case {"form": "if", "then": then, "otherwise": otherwise}:
            return {
                **value,
                "then": returning(then, function),
                "otherwise": returning(otherwise, function),
            }
    return {"form": "return", "value": value}


def rule(node: Node) -> Node:
    if node["form"] != "function":
        return node

    def statement(it: Node) -> Node:
        return returning(it["value"], node) if it["form"] == "return" else it

    return {**node, "body": ir.map_children(node["body"], statement)}


ir.run(lambda program: ir.rewrite(program, rule))
