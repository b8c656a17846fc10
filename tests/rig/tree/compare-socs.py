# SPDX-License-Identifier: GPL-2.0-only
"""Compare the table of SoCs with the kernel's pin controller drivers.

usage: compare-socs.py SOCS.C LINUX
"""

import re
import sys
from pathlib import Path

import kernel_pins

Row = dict[str, list[str]]


def read_table(source: str) -> dict[str, Row]:
    """The words of each list, for each compatible that is no pattern."""
    table: dict[str, Row] = {}
    for text in re.split(r"\bDT_[A-Z]+, ", source)[1:]:
        row = {name: " ".join(re.findall(r'"(.*?)"', body)).split()
               for name, body in re.findall(r"\.(\w+) = LIST\((.*?)\)", text, re.DOTALL)}
        table |= {name: row for name in text.split('"')[1].split("|") if "*" not in name}
    return table


def numbers(text: str) -> list[int]:
    runs = [[int(end) for end in run.split("-")] for run in text.split(",")]
    return [number for run in runs for number in range(run[0], run[-1] + 1)]


def pins(row: Row) -> list[str]:
    names = []
    for word in row["pins"]:
        run = re.fullmatch(r"(\D+)(\d+-\d+)", word)
        names += [f"{run[1]}{number}" for number in numbers(run[2])] if run else [word]
    return names


def groups(row: Row) -> dict[str, set[int]]:
    return {word.split(":")[0]: set(numbers(word.split(":")[1])) for word in row["groups"]}


def compatibles(folder: Path, pattern: str) -> list[str]:
    return [name for file in sorted(folder.glob("*.c"))
            for name in re.findall(rf'\.compatible = "({pattern})"', file.read_text())]


def compare_amlogic(row: Row, linux: Path, compatible: str) -> None:
    lines, members = kernel_pins.amlogic_tables(linux, compatible)
    source = kernel_pins.driver_for(linux / "drivers/pinctrl/meson", compatible)
    named = [name for name in re.findall(r"\tGROUP\((\w+)", source) if members[name][0] in lines]

    assert {name: line for line, name in enumerate(pins(row))} == lines, compatible
    wanted = {name: {lines[pin] for pin in members[name]} for name in named}
    assert groups(row) == wanted, compatible


def compare_allwinner(row: Row, linux: Path, compatible: str) -> None:
    certain, possible = kernel_pins.allwinner_lines(linux, compatible)
    lines = {kernel_pins.allwinner_line(name[1], name[2:]) for name in pins(row)}

    # The newest drivers count each port's pins, and do not list them.
    assert not possible or certain <= lines <= possible, compatible


def main() -> None:
    table, linux = read_table(Path(sys.argv[1]).read_text()), Path(sys.argv[2])
    drivers = linux / "drivers/pinctrl"
    amlogic = compatibles(drivers / "meson", r"amlogic,.*-pinctrl")
    allwinner = compatibles(drivers / "sunxi", r".*-pinctrl")

    assert len(amlogic) >= 18 and len(allwinner) >= 30
    for compatible in amlogic:
        compare_amlogic(table[compatible], linux, compatible)
    for compatible in allwinner:
        compare_allwinner(table[compatible], linux, compatible)

    rp1 = re.findall(r"\tRP1_GROUP\((\w+),(.*?)\)", (drivers / "pinctrl-rp1.c").read_text(),
                     re.DOTALL)
    assert groups(table["raspberrypi,rp1-gpio"]) == {
        name: {int(pin) for pin in members.split(",")} for name, members in rp1}


main()
