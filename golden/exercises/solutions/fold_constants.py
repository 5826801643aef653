"""A solution to fold-constants."""

import operator
from collections.abc import Callable

import ir
from ir import Node


def divide(a: int, b: int) -> int:
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "&&": operator.and_,
    "||": operator.or_,
}


def number(value: int) -> Node:
    return {"form": "int", "value": (value + 2**31) % 2**32 - 2**31}


def fold(node: Node) -> Node:
    match node:
        case {"form": "unary", "op": op, "operand": {"form": "int", "value": n}}:
            return number(-n if op == "-" else 1 - n)
        case {"form": "unary", "op": op, "operand": {"form": "unary"} as inner}:
            return inner["operand"] if inner["op"] == op else node
        case {"form": "short-circuit", "op": op, "left": {"form": "int"} as left}:
            return left if bool(left["value"]) == (op == "||") else node["right"]
        case {"form": "binary", "op": op, "left": left, "right": right}:
            a = left["value"] if left["form"] == "int" else None
            b = right["value"] if right["form"] == "int" else None
            if a is not None and b is not None and (op, b) != ("/", 0):
                return number(OPERATORS[op](a, b))
            if (op, b) in [("+", 0), ("-", 0), ("*", 1), ("/", 1)]:
                return left
            if (a, op) in [(0, "+"), (1, "*")]:
                return right
    return node


if __name__ == "__main__":
    ir.run(lambda program: ir.rewrite(program, fold))
