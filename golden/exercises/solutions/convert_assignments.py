"""A solution to convert-assignments."""

import ir
from ir import Node

ZERO = {"form": "int", "value": 0}


def var(name: str) -> Node:
    return {"form": "var", "name": name}


def prim(op: str, *operands: Node) -> Node:
    return {"form": "prim", "op": op, "operands": list(operands)}


def transform(program: Node) -> Node:
    shared = [name for it in ir.walk(program) if it["form"] == "shared" for name in it["names"]]
    boxes = {name: ir.fresh("box") for name in shared}

    def rule(node: Node) -> Node:
        match node:
            case {"form": "var", "name": name} if name in boxes:
                return prim("vector-ref", var(boxes[name]), ZERO)
            case {"form": "set", "name": name, "value": value} if name in boxes:
                return prim("vector-set!", var(boxes[name]), ZERO, value)
            case {"form": "shared", "names": names, "body": body}:
                bindings = [
                    {"form": "binding", "name": boxes[it], "value": prim("vector", var(it))}
                    for it in reversed(names)
                ]
                return {"form": "let", "bindings": bindings, "body": body}
        return node

    return ir.rewrite(program, rule)


ir.run(transform)
