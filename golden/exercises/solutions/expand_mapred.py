"""A solution to expand-mapred."""

import ir
from ir import Node


def use(name: str) -> Node:
    return {"form": "use", "name": name}


def rule(node: Node) -> Node:
    if node["form"] != "mapred":
        return node
    counter, limit = node["counter"], ir.fresh("limit")
    one_more = {
        "form": "binary",
        "op": "+",
        "left": {"form": "int", "value": 1},
        "right": use(counter),
    }
    step = {"form": "assign", "target": use(counter), "value": one_more}
    loop = {
        "form": "while",
        "test": {"form": "binary", "op": ">", "left": use(limit), "right": use(counter)},
        "body": {"form": "block", "items": [node["body"], step]},
    }
    variables = [
        {"form": "var", "type": "int", "name": counter, "value": {"form": "int", "value": 0}},
        {"form": "var", "type": "int", "name": limit, "value": node["bound"]},
    ]
    return {"form": "block", "items": [*variables, loop]}


ir.run(lambda program: ir.rewrite(program, rule))
