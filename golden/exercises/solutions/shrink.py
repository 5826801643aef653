"""A solution to shrink."""

import ir
from ir import Node

TRUE = {"form": "bool", "value": True}
FALSE = {"form": "bool", "value": False}


def choose(test: Node, then: Node, otherwise: Node) -> Node:
    return {"form": "if", "test": test, "then": then, "otherwise": otherwise}


def rule(node: Node) -> Node:
    match node:
        case {"form": "and", "left": left, "right": right}:
            return choose(left, right, FALSE)
        case {"form": "or", "left": left, "right": right}:
            return choose(left, TRUE, right)
        case {"form": "not", "operand": operand}:
            return choose(operand, FALSE, TRUE)
    return node


ir.run(lambda program: ir.rewrite(program, rule))
