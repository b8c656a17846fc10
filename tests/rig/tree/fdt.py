# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees, and what the Raspberry Pi's firmware does with overlays.

Debian has no dtmerge. This follows its rules for the kinds of parameter that
the shipped overlays use, and leaves the merge itself to fdtoverlay.

usage: fdt.py OVERLAY OUTPUT [PARAMETER[=VALUE]...]
"""

import re
import struct
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

BEGIN_NODE, END_NODE, PROP, NOP, END = 1, 2, 3, 4, 9
MAGIC = 0xD00DFEED


@dataclass
class Node:
    props: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path, self
        for name, child in self.children.items():
            yield from child.walk(f"{path}/{name}")

    def find(self, path: str) -> "Node":
        return dict(self.walk())[path]


def cell(value: int) -> bytes:
    return struct.pack(">I", value)


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def load(path: Path) -> Node:
    blob = path.read_bytes()
    _, _, pos, strings = struct.unpack_from(">4I", blob)
    stack = [Node()]
    while True:
        (token,) = struct.unpack_from(">I", blob, pos)
        pos += 4
        if token == BEGIN_NODE:
            name = blob[pos:blob.index(0, pos)]
            pos += len(padded(name + b"\0"))
            stack.append(stack[-1].children.setdefault(name.decode(), Node()))
        elif token == END_NODE:
            stack.pop()
        elif token == PROP:
            size, offset = struct.unpack_from(">2I", blob, pos)
            name = blob[strings + offset:blob.index(0, strings + offset)]
            stack[-1].props[name.decode()] = blob[pos + 8:pos + 8 + size]
            pos += 8 + size + -size % 4
        elif token == END:
            return stack[0].children[""]


def save(root: Node, path: Path) -> None:
    strings = bytearray()

    def flatten(name: str, node: Node) -> bytes:
        out = cell(BEGIN_NODE) + padded(name.encode() + b"\0")
        for key, value in node.props.items():
            out += cell(PROP) + cell(len(value)) + cell(len(strings)) + padded(value)
            strings.extend(key.encode() + b"\0")
        return out + b"".join(flatten(*item) for item in node.children.items()) + cell(END_NODE)

    tree = flatten("", root) + cell(END)
    start = 40 + 16  # the header, and an empty list of reserved memory
    header = struct.pack(">10I", MAGIC, start + len(tree) + len(strings), start,
                         start + len(tree), 40, 17, 16, 0, len(strings), len(tree))
    path.write_bytes(header + bytes(16) + tree + strings)


def rename(root: Node, path: str, name: str) -> None:
    parent, old = path.rsplit("/", 1)
    for prefix in ("", "/__local_fixups__"):
        node = dict(root.walk()).get(prefix + parent)
        if node and old in node.children:
            node.children[name] = node.children.pop(old)
    fixups = root.children["__fixups__"].props
    for label, places in fixups.items():
        fixups[label] = places.replace(path.encode(), f"{parent}/{name}".encode())


def number(value: str) -> int:
    if value in ("y", "yes", "on", "true"):
        return 1
    if value in ("n", "no", "off", "false"):
        return 0
    return int(value, 0)


def assign(root: Node, path: str, target: str, value: str) -> None:
    """Apply one target, such as "clk-gpios:4", "transposed?" or "label"."""
    props = root.find(path).props
    target, _, literal = target.partition("=")
    value = literal or value
    name, kind, offset = re.split(r"([:?!]|$)", target, maxsplit=1)
    if not kind:
        props[name] = value.encode() + b"\0"
        return

    if kind in "?!":
        # A boolean that comes out true is empty, whatever the property held.
        props.pop(name, None)
        if bool(number(value)) == (kind == "?"):
            props[name] = b""
        return

    # "reg" is never created, and it gives the node its address.
    if name != "reg" or name in props:
        old = props.get(name, b"").ljust(int(offset) + 4, b"\0")
        props[name] = old[:int(offset)] + cell(number(value)) + old[int(offset) + 4:]
    if name == "reg":
        rename(root, path, re.sub(r"@.*", f"@{number(value):x}", path.rsplit("/", 1)[1]))


def switch_fragments(root: Node, target: str, value: str) -> None:
    """Apply a target with the phandle 0, such as "=101" or "+1-2"."""
    for sign, index in re.findall(r"([-+=!])(\d+)", target):
        active = {"+": True, "-": False, "=": number(value) != 0, "!": number(value) == 0}[sign]
        old, new = ("__dormant__", "__overlay__") if active else ("__overlay__", "__dormant__")
        if old in root.children[f"fragment@{index}"].children:
            rename(root, f"/fragment@{index}/{old}", new)


def configure(root: Node, parameters: list[str]) -> None:
    for parameter in parameters:
        name, equals, value = parameter.partition("=")
        if not equals:
            value = "true"
        targets = root.children["__overrides__"].props[name]
        for phandle, target in re.findall(rb"(....)([^\0]*)\0", targets, re.DOTALL):
            if phandle == cell(0):
                switch_fragments(root, target.decode(), value)
                continue
            path = next(p for p, node in root.walk() if node.props.get("phandle") == phandle)
            assign(root, path, target.decode(), value)

    # The firmware keeps an overlay's labels private.
    root.children.pop("__symbols__", None)


if __name__ == "__main__":
    overlay = load(Path(sys.argv[1]))
    configure(overlay, sys.argv[3:])
    save(overlay, Path(sys.argv[2]))
