"""A solution to convert-closures."""

import ir
from ir import Node


def convert(node: Node, closure: str, free: list[str]) -> Node:
    """`closure` names the closure of the lambda around `node`, which holds `free`."""
    match node:
        case {"form": "var", "name": name} if name in free:
            return {"form": "closure-ref", "closure": closure, "name": name}
        case {"form": "lambda"}:
            captures = [
                {
                    "form": "capture",
                    "name": name,
                    "value": convert({"form": "var", "name": name}, closure, free),
                }
                for name in node["free"]
            ]
            own = ir.fresh("env")
            code = {
                "form": "code",
                "name": ir.fresh("fun"),
                "closure": own,
                "params": node["params"],
                "result": node["result"],
                "body": convert(node["body"], own, node["free"]),
            }
            return {"form": "closure", "captures": captures, "code": code}
    return ir.map_children(node, lambda child: convert(child, closure, free))


ir.run(lambda program: convert(program, "", []))
