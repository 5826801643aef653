"""A solution to devirtualise."""

import ir
from ir import Node


def transform(program: Node) -> Node:
    defined = [it["function"] for it in ir.walk(program) if it["form"] == "define"]
    final = {function["name"] for function in defined if not function["replaceable"]}

    def rule(node: Node) -> Node:
        if node["form"] == "dispatch" and node["callee"] in final:
            return {**node, "form": "call"}
        return node

    return ir.rewrite(program, rule)


ir.run(transform)
