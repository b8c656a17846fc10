# SPDX-License-Identifier: GPL-2.0-only
"""Fail if the Raspberry Pi's dtoverlay command could not apply an overlay to a running kernel.

Debian has no dtoverlay, and its kernels take no overlays. These are the rules
of the kernel's drivers/of/overlay.c and SPI core that a boot loader lacks.

usage: run-time.py TREE OVERLAY [PARAMETER[=VALUE]...]
"""

import sys
from pathlib import Path

import fdt


def is_okay(node: fdt.Node) -> bool:
    return node.props.get("status", b"okay\0") == b"okay\0"


def check_address_is_free(bus: fdt.Node, device: fdt.Node, path: str) -> None:
    """The kernel adds and removes the devices of a running bus in the overlay's order."""
    if not is_okay(bus) or "reg" not in device.props:
        return
    for name, other in bus.children.items():
        if is_okay(other) and other.props.get("reg") == device.props["reg"]:
            sys.exit(f"{path}: {name} still has its address")


def merge(live: fdt.Node, node: fdt.Node, path: str) -> None:
    for name, child in node.children.items():
        if name not in live.children:
            check_address_is_free(live, child, f"{path}/{name}")
            live.children[name] = child
        elif "phandle" in child.props and "phandle" in live.children[name].props:
            sys.exit(f"{path}/{name}: the tree's node has a phandle already")
        else:
            merge(live.children[name], child, f"{path}/{name}")

    for name in ("#address-cells", "#size-cells"):
        if name in live.props and node.props.get(name, live.props[name]) != live.props[name]:
            sys.exit(f"{path}: {name} cannot change")
    live.props.update(node.props)


def targets(tree: fdt.Node, overlay: fdt.Node) -> dict[str, str]:
    """The path in the tree for each fragment. dtoverlay itself merges those that have none."""
    paths = {name: node.props["target-path"] for name, node in overlay.children.items()
             if "target-path" in node.props}
    for label, places in overlay.children["__fixups__"].props.items():
        for place in places.decode().split("\0"):
            if place.endswith(":target:0"):
                paths[place[1:].split(":")[0]] = tree.children["__symbols__"].props[label]
    return {name: path.decode().rstrip("\0/") for name, path in paths.items()}


def main(tree_path: str, overlay_path: str, parameters: list[str]) -> None:
    tree, overlay = fdt.load(Path(tree_path)), fdt.load(Path(overlay_path))
    fdt.configure(overlay, parameters)
    paths = targets(tree, overlay)
    for name, fragment in overlay.children.items():
        if name in paths and "__overlay__" in fragment.children:
            merge(tree.find(paths[name]), fragment.children["__overlay__"], paths[name])


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
