# SPDX-License-Identifier: GPL-2.0-only
"""Add the shipped overlays to a test tree, each variant as a case of its own.

usage: add-cases.py TREE OUTPUT OVERLAY...
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import fdt

SECOND_PINS = ["clk=5", "dio=6", "stb=13"]
ONE_OF_EACH_BUS = ["cms1628", "cms1640", "sm1728", "tm1637", "tm1650"]


def display_path(overlay: fdt.Node) -> str:
    return next(path for path, node in overlay.walk() if "compatible" in node.props and path)


def variants(source: Path) -> Iterator[tuple[str, fdt.Node]]:
    overrides = fdt.load(source).children.get("__overrides__", fdt.Node()).props

    def make(*parameters: str, widest: bool = False) -> fdt.Node:
        overlay = fdt.load(source)
        fdt.configure(overlay, [p for p in parameters if p.split("=")[0] in overrides])
        if widest:
            del overlay.find(display_path(overlay)).props["display-width-chars"]
        return overlay

    yield "", make()
    if not overrides:
        return

    yield "-second", make(*SECOND_PINS, "label=second", "rotation=180")
    if "swap_colors" in overrides:
        yield "-swapped", make("swap_colors")
    if source.stem == "ledkey-cms1628":
        yield "-autorepeat", make("autorepeat")
    if source.stem == "ledkey-tm1637-clock":
        yield "-text", make("text=12:34")
    if source.stem in ("ledkey-max7219-fc16", "ledkey-aip1640-8x16"):
        yield "-90", make("rotation=90")
        yield "-270", make("rotation=270")
        yield "-mirror", make("mirror")
        yield "-90-mirror", make("rotation=90", "mirror")
    if source.stem in ("ledkey-max7219-fc16", "ledkey-max7219-8x8", "ledkey-max7219-8digit"):
        yield "-chips2", make("chips=2")
        yield "-chips16", make("chips=16")
    if source.stem.count("-") > 1:
        return

    yield "-fast", make("speed=10000000")
    yield "-dark", make("brightness=0")
    yield "-write-only", make("write_only")
    if source.stem.removeprefix("ledkey-") in ONE_OF_EACH_BUS:
        yield "-straight", make("straight")
        yield "-rise", make("rise=1700")
    yield "-widest", make(widest=True)
    if "transposed" in overrides:
        yield "-transposed", make("transposed", widest=True)
    if "grids" in overrides:
        for grids in (10, 12) if "sm1728" in source.stem else (4, 5, 6, 7):
            yield f"-grids{grids}", make(f"grids={grids}", widest=True)

    overlay = make()
    fdt.assign(overlay, display_path(overlay), "dio-gpios:8", "0x16")
    yield "-open-drain", overlay

    overlay = make()
    fixups = overlay.children["__fixups__"].props
    fixups["sleepy_gpio"] = fixups.pop("gpio")
    yield "-sleepy", overlay


def main(tree_path: str, output: str, sources: list[str]) -> None:
    tree = fdt.load(Path(tree_path))
    with tempfile.TemporaryDirectory() as folder:
        files = []
        for source in map(Path, sources):
            for suffix, overlay in variants(source):
                name = source.stem.removeprefix("ledkey-") + suffix
                if source.parent.name == "beaglebone":
                    name = "beaglebone"
                tree.children["cases"].children[name] = fdt.Node()
                overlay.children["fragment@0"].props["target-path"] = f"/cases/{name}\0".encode()
                files.append(Path(folder, f"{name}.dtbo"))
                fdt.save(overlay, files[-1])
        fdt.save(tree, Path(folder, "tree.dtb"))
        subprocess.run(["fdtoverlay", "-i", Path(folder, "tree.dtb"), "-o", output, *files],
                       check=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], sys.argv[3:])
