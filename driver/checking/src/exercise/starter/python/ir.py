"""Reads, walks and writes slpc's IR. You need not change this file.

A node is a dict: "form" says what it is, and there is a key for each of its fields.
"""

from __future__ import annotations

import itertools
import json
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

Node = dict[str, Any]

_names_in_use: set[str] = set()


def children(node: Node) -> Iterator[Node]:
    """The nodes directly inside a node, from left to right."""
    return (leaf for leaf in _leaves(list(node.values())) if isinstance(leaf, dict))


def walk(node: Node) -> Iterator[Node]:
    """A node and all the nodes inside it, each before its children."""
    waiting = [node]
    while waiting:
        node = waiting.pop()
        yield node
        waiting.extend(reversed(list(children(node))))


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """A copy of a node in which each child has been replaced by `change(child)`."""

    def changed(field: Any) -> Any:
        if isinstance(field, list):
            return [changed(item) for item in field]
        return change(field) if isinstance(field, dict) else field

    return {key: changed(field) for key, field in node.items()}


def rewrite(node: Node, rule: Callable[[Node], Node]) -> Node:
    """Rewrites a tree from the leaves up.

    `rule` gets each node after its children have been rewritten, and gives the node
    to put in its place: the same one, to keep it.
    """
    return rule(map_children(node, lambda child: rewrite(child, rule)))


def fresh(stem: str) -> str:
    """A name that the program does not have, such as "tmp.1"."""
    names = (f"{stem}.{number}" for number in itertools.count(1))
    name = next(name for name in names if name not in _names_in_use)
    _names_in_use.add(name)
    return name


def run(transform: Callable[[Node], Node]) -> None:
    """Reads a program on standard input, and writes what `transform` makes of it."""
    sys.setrecursionlimit(10_000)
    document = json.load(sys.stdin.buffer)
    for node in walk(document["program"]):
        leaves = _leaves(list(node.values()))
        _names_in_use.update(leaf for leaf in leaves if isinstance(leaf, str))
    document["program"] = transform(document["program"])
    # slpc shows the line that is wrong, so each field gets one, and "form" stays beside its brace.
    print(re.sub(r"\{\n *", "{", json.dumps(document, indent=1)))


def _leaves(field: Any) -> Iterator[Any]:
    """What a field holds, looking into lists."""
    if isinstance(field, list):
        for item in field:
            yield from _leaves(item)
    else:
        yield field
