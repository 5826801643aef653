"""A solution to uncover-free."""

import ir
from ir import Node


def names(node: Node, forms: list[str]) -> set[str]:
    return {it["name"] for it in ir.walk(node) if it["form"] in forms}


def rule(node: Node) -> Node:
    if node["form"] != "lambda":
        return node
    free = names(node, ["var", "set"]) - names(node, ["param", "binding"])
    return {**node, "free": sorted(free, reverse=True)}


ir.run(lambda program: ir.rewrite(program, rule))
