"""A solution to propagate-constants."""

from fold_constants import fold

import ir
from ir import Node


def transform(program: Node) -> Node:
    changing = set()
    for node in ir.walk(program):
        match node:
            case {"form": "set", "place": {"form": "var", "name": name}}:
                changing.add(name)
            case {"form": "address-of", "name": name}:
                changing.add(name)
    known = {}

    def rule(node: Node) -> Node:
        match node:
            case {"form": "let", "variable": {"name": name}, "value": {"form": "int"}}:
                if name not in changing:
                    known[name] = node["value"]["value"]
            case {"form": "get", "place": {"form": "var", "name": name}} if name in known:
                return {"form": "int", "value": known[name]}
        return fold(node)

    return ir.rewrite(program, rule)


ir.run(transform)
