# SPDX-License-Identifier: GPL-2.0-only
"""A board's pins, as the kernel's drivers and sources have them. Nothing comes from our tools."""

import re
import struct
from functools import cache
from pathlib import Path
from typing import Iterator, NamedTuple

import fdt

BANK = 32


class Pin(NamedTuple):
    controller: str
    line: int

    def __str__(self) -> str:
        return f"line {self.line} of {self.controller}"


def strings(node: fdt.Node, name: str) -> list[str]:
    return node.props.get(name, b"").decode().split("\0")[:-1]


def cells(node: fdt.Node, name: str) -> tuple[int, ...]:
    value = node.props.get(name, b"")
    return struct.unpack_from(f">{len(value) // 4}I", value)


def parent(path: str) -> str:
    return path.rpartition("/")[0]


@cache
def driver_for(folder: Path, compatible: str) -> str:
    return next((text for text in map(Path.read_text, sorted(folder.glob("*.c")))
                 if f'"{compatible}"' in text), "")


@cache
def amlogic_driver(linux: Path, compatible: str) -> tuple[str, dict[str, str]]:
    """Its source, and the constants of its bindings."""
    source = driver_for(linux / "drivers/pinctrl/meson", compatible)
    headers = "".join((linux / "include" / name).read_text()
                      for name in re.findall(r"<(dt-bindings/.*)>", source))
    return source, dict(re.findall(r"#define\s+(\w+)\s+(\d+)", headers))


def amlogic_interrupt_lines(linux: Path, compatible: str, irq: int) -> Iterator[int]:
    """The line behind an input of the GPIO interrupt controller, if this controller has it."""
    source, numbers = amlogic_driver(linux, compatible)
    lines = amlogic_tables(linux, compatible)[0]
    for pin, *irqs in re.findall(r'BANK(?:_DS)?\("[^"]*",\s*(\w+),\s*\w+,\s*(\w+),\s*(\w+)', source):
        first, last = (int(numbers.get(name, name)) for name in irqs)
        if pin in lines and first <= irq <= last:
            yield lines[pin] + irq - first


@cache
def amlogic_tables(linux: Path, compatible: str) -> tuple[dict[str, int], dict[str, list[str]]]:
    """The line of each pin of this controller, and the pins of each group."""
    source, numbers = amlogic_driver(linux, compatible)
    listed = next(body for name, body in re.findall(r"pinctrl_pin_desc (\w+)\[\] = {(.*?)};", source,
                                                    re.DOTALL)
                  if ("aobus" in name) == ("aobus" in compatible))
    lines = {name: int(numbers[name]) for name in re.findall(r"MESON_PIN\((\w+)\)", listed)}
    groups = {name: re.findall(r"\w+", body)
              for name, body in re.findall(r"int (\w+)_pins\[\]\s*=\s*{(.*?)}", source, re.DOTALL)}
    return lines, groups | {name: [name] for name in lines}


def allwinner_line(port: str, number: str) -> int:
    """The second controller starts at port L."""
    return (ord(port) - ord("L" if port >= "L" else "A")) * BANK + int(number)


@cache
def allwinner_lines(linux: Path, compatible: str) -> tuple[set[int], set[int]]:
    """The lines that every variant of this controller has as GPIOs, and those that any has."""
    source = driver_for(linux / "drivers/pinctrl/sunxi", compatible)
    found = re.findall(r"SUNXI_PIN(_VARIANT)?\(SUNXI_PINCTRL_PIN\((\w), (\d+)\)(.*?)\)\),", source,
                       re.DOTALL)
    return ({allwinner_line(port, number) for variant, port, number, functions in found
             if not variant and "gpio_out" in functions},
            {allwinner_line(port, number) for _, port, number, _ in found})


@cache
def rockchip_banks(linux: Path, nodes: frozenset[str]) -> dict[int, str]:
    """The node of each bank, by the labels of the one source that has just these nodes."""
    for source in sorted(linux.glob("arch/arm*/boot/dts/rockchip/*.dtsi")):
        found = re.findall(r"\bgpio(\d): gpio\d?(@\w+) {", source.read_text())
        if {address for _, address in found} == nodes:
            return {int(number): address for number, address in found}
    raise LookupError(f"no source has the banks {set(nodes)}")


@cache
def rockchip_emmc_pins(linux: Path) -> set[tuple[int, int]]:
    """The banks and lines of the eMMC on the SoCs whose boards may give it no pin state."""
    folder = linux / "arch/arm64/boot/dts/rockchip"
    sources = (folder / "rk3568-pinctrl.dtsi").read_text() + (folder / "rk3308.dtsi").read_text()
    return {(int(bank), "ABCD".index(port) * 8 + int(pin))
            for group in re.findall(r"emmc_\w+: emmc.*?};", sources, re.DOTALL)
            for bank, port, pin in re.findall(r"<(\d) RK_P([A-D])(\d) ", group)}


class Board:
    def __init__(self, root: fdt.Node, linux: Path):
        self.root, self.linux = root, linux
        self.nodes = dict(root.walk())
        self.by_phandle = {cells(node, "phandle")[0]: path for path, node in self.nodes.items()
                           if "phandle" in node.props}
        self.enabled: dict[str, fdt.Node] = {}
        for path, node in self.nodes.items():
            if (not path or parent(path) in self.enabled) and not path.startswith("/__") and \
               strings(node, "status") in ([], ["okay"], ["ok"]):
                self.enabled[path] = node
        self.controllers = [path for path, node in self.enabled.items()
                            if "gpio-controller" in node.props]

        banks = {"@" + path.rpartition("@")[2]: path for path in self.nodes
                 if re.match(r"rockchip,(rk3188-)?gpio-bank", self.compatible(path))}
        self.banks = {number: banks[address] for number, address in
                      rockchip_banks(linux, frozenset(banks)).items()} if banks else {}

    def compatible(self, path: str) -> str:
        return "".join(strings(self.nodes[path], "compatible")[:1])

    def is_amlogic(self, controller: str) -> bool:
        return bool(re.fullmatch(r"amlogic,.*-pinctrl", self.compatible(parent(controller))))

    def is_allwinner(self, controller: str) -> bool:
        return bool(re.fullmatch(r"(allwinner|nextthing),.*-pinctrl", self.compatible(controller)))

    def pads(self, controller: str) -> dict[tuple[str, int], int]:
        """The line of each pad, as gpio-ranges gives it."""
        ranges = cells(self.nodes[controller], "gpio-ranges")
        return {(self.by_phandle[ranges[i]], ranges[i + 2] + n): ranges[i + 1] + n
                for i in range(0, len(ranges), 4) for n in range(ranges[i + 3])}

    def lines(self, controller: str) -> set[int]:
        """Lines that are sure to exist."""
        if self.is_amlogic(controller):
            lines = amlogic_tables(self.linux, self.compatible(parent(controller)))[0]
            # A line outside gpio-ranges cannot be requested.
            return set(lines.values()) & set(self.pads(controller).values() or lines.values())
        if self.is_allwinner(controller):
            return allwinner_lines(self.linux, self.compatible(controller))[0]
        if controller in self.banks.values():
            return set(range(16))
        if re.fullmatch(r"brcm,bcm2(835|711)-gpio", self.compatible(controller)):
            return set(range(28))
        if self.compatible(controller) == "ti,omap4-gpio":
            return set(self.pads(controller).values())
        return set()

    def absent_pins(self) -> list[Pin]:
        """For each controller, its first line that does not exist."""
        pins = []
        for controller in self.controllers:
            if self.is_amlogic(controller):
                pins.append(Pin(controller, max(self.lines(controller)) + 1))
            elif self.is_allwinner(controller):
                lines = allwinner_lines(self.linux, self.compatible(controller))[1]
                pins.append(Pin(controller, min(set(range(max(lines) + 2)) - lines)))
        return pins

    def group_pins(self, path: str) -> Iterator[Pin]:
        """The pins of a pin group, with those of its children."""
        for below, node in self.nodes[path].walk(path):
            for controller in self.controllers:
                if self.is_amlogic(controller) and below.startswith(parent(controller) + "/"):
                    lines, groups = amlogic_tables(self.linux, self.compatible(parent(controller)))
                    for name in strings(node, "groups") + strings(node, "pins"):
                        yield from (Pin(controller, lines[pin]) for pin in groups[name])
                elif below.startswith(controller + "/"):
                    yield from (Pin(controller, line) for line in cells(node, "brcm,pins"))
                    for name in strings(node, "pins"):
                        if self.is_allwinner(controller):
                            yield Pin(controller, allwinner_line(name[1], name[2:]))
                        elif re.fullmatch(r"gpio\d+", name):
                            yield Pin(controller, int(name.removeprefix("gpio")))

            entries = cells(node, "rockchip,pins")
            yield from (Pin(self.banks[bank], line) for bank, line in zip(entries[::4], entries[1::4]))

            if "pinctrl-single,pins" in node.props:
                yield from self.pad_pins(below)

    def pad_pins(self, group: str) -> Iterator[Pin]:
        step = 1 + (cells(self.nodes[parent(group)], "#pinctrl-cells") or (1,))[0]
        pads = {(parent(group), offset // 4)
                for offset in cells(self.nodes[group], "pinctrl-single,pins")[::step]}
        for controller in self.controllers:
            yield from (Pin(controller, line) for pad, line in self.pads(controller).items()
                        if pad in pads)

    def state_pins(self, node: fdt.Node, state: str) -> Iterator[Pin]:
        for phandle in cells(node, state):
            yield from self.group_pins(self.by_phandle[phandle])

    def mmc_pins(self) -> dict[Pin, str]:
        """The pins of the enabled controllers of SD cards, eMMC and SDIO, with their holder."""
        return {pin: path for path, node in self.enabled.items()
                if re.search(r"mmc|mshc|sdhc|sdhost|sdio", " ".join(strings(node, "compatible")))
                and "pwrseq" not in self.compatible(path)
                for pin in self.state_pins(node, "pinctrl-0")}

    def line_at(self, controller: str, specifier: tuple[int, ...]) -> Pin:
        if self.is_allwinner(controller) and len(specifier) > 1:
            return Pin(controller, specifier[0] * BANK + specifier[1])
        return Pin(controller, specifier[0])

    def amlogic_interrupt_pins(self, irqs: tuple[int, ...]) -> Iterator[Pin]:
        for controller in filter(self.is_amlogic, self.controllers):
            compatible = self.compatible(parent(controller))
            yield from (Pin(controller, line) for irq in irqs
                        for line in amlogic_interrupt_lines(self.linux, compatible, irq))

    def mentioned_pins(self, path: str) -> Iterator[Pin]:
        """Too many rather than too few: any cell that could be a controller's phandle counts."""
        node = self.enabled[path]
        if self.banks and "/mmc@" in path and "pinctrl-0" not in node.props:
            yield from (Pin(self.banks[bank], line) for bank, line in rockchip_emmc_pins(self.linux))
        for name in node.props if path else ():
            if re.fullmatch(r"pinctrl-\d+", name):
                yield from self.state_pins(node, name)
            elif "gpio" in name or "interrupts" in name:
                values = cells(node, name)
                # The specifiers of hogs and interrupts have no phandle.
                implied = next((self.by_phandle[phandle] for phandle in
                                cells(node, "interrupt-parent")), parent(path))
                if implied in self.controllers:
                    yield from (self.line_at(implied, values[i:]) for i in range(len(values)))
                if "interrupts" in name and "gpio-intc" in self.compatible(implied):
                    yield from self.amlogic_interrupt_pins(values[::2])
                if name == "interrupts-extended" and \
                   "gpio-intc" in self.compatible(self.by_phandle[values[0]]):
                    yield from self.amlogic_interrupt_pins(values[1::3])
                yield from (self.line_at(self.by_phandle[values[i]], values[i + 1:])
                            for i in range(len(values) - 1)
                            if self.by_phandle.get(values[i]) in self.controllers)

    def free_pins(self) -> list[Pin]:
        pins = {Pin(controller, line) for controller in self.controllers
                for line in self.lines(controller)}
        return sorted(pins.difference(*map(self.mentioned_pins, self.enabled))) if pins else []

    def place(self, pin: Pin) -> tuple[int, ...]:
        return divmod(pin.line, BANK) if self.is_allwinner(pin.controller) else (pin.line,)

    def specifier(self, pin: Pin) -> bytes:
        node = self.nodes[pin.controller]
        if "phandle" not in node.props:
            phandle = max(self.by_phandle) + 1
            self.by_phandle[phandle] = pin.controller
            node.props["phandle"] = fdt.cell(phandle)
        return node.props["phandle"] + b"".join(map(fdt.cell, (*self.place(pin), 0)))

    def names(self, controller: str) -> tuple[str, str] | None:
        """What the kernel calls the gpiochip of a TV box's SoC, and its label in the sources."""
        if self.is_allwinner(controller):
            return (controller.rpartition("@")[2] + ".pinctrl",
                    "r_pio" if "-r-pinctrl" in self.compatible(controller) else "pio")
        if self.is_amlogic(controller):
            return (("aobus-banks", "gpio_ao") if "aobus" in self.compatible(parent(controller))
                    else ("periphs-banks", "gpio"))
        return next(((f"gpio{number}", f"gpio{number}") for number, path in self.banks.items()
                     if path == controller and number <= 4), None)
