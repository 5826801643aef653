"""A solution to remove-dead-code."""

from collections.abc import Iterator

import ir
from ir import Node


def prune(node: Node) -> Node:
    match node:
        case {"form": "if", "test": {"form": "int", "value": known}}:
            return node["then"] if known else node["otherwise"]
        case {"form": "seq" | "block", "statements": statements}:
            forms = [statement["form"] for statement in statements]
            if "return" in forms:
                return {**node, "statements": statements[: forms.index("return") + 1]}
    return node


def callees(node: Node) -> Iterator[str]:
    if node["form"] == "call":
        yield node["callee"]
    if node["form"] != "define":
        for child in ir.children(node):
            yield from callees(child)


def transform(program: Node) -> Node:
    program = ir.rewrite(program, prune)
    bodies = {it["name"]: it["body"] for it in ir.walk(program) if it["form"] == "function"}
    called = set()
    worklist = [program["body"]]
    while worklist:
        for name in set(callees(worklist.pop())) - called:
            called.add(name)
            worklist.append(bodies[name])

    def is_live(statement: Node) -> bool:
        return statement["form"] != "define" or statement["function"]["name"] in called

    def drop_functions(node: Node) -> Node:
        if "statements" in node:
            return {**node, "statements": list(filter(is_live, node["statements"]))}
        return node

    return ir.rewrite(program, drop_functions)


ir.run(transform)
