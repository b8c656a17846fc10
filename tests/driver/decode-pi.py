# SPDX-License-Identifier: GPL-2.0-only
"""Read QEMU's trace of register writes, and print the state of a CMS1628 on the default pins."""

import re
import sys
from typing import Iterable, Iterator

CLK, DIO, STB = 17, 27, 22
GPSET0, GPCLR0 = 0x1C, 0x28
WRITE = re.compile(r"addr (0x[0-9a-f]+) value (0x[0-9a-f]+) .*'bcm2835_gpio'")


def levels(trace: Iterable[str]) -> Iterator[dict[int, int]]:
    """A pin that is not an output is high, through the chip's pull-up."""
    latch = 0
    functions = [0] * 6
    for match in filter(None, map(WRITE.search, trace)):
        register, value = int(match[1], 16) & 0xFF, int(match[2], 16)
        if register == GPSET0:
            latch |= value
        elif register == GPCLR0:
            latch &= ~value
        elif register < 4 * len(functions):
            functions[register // 4] = value
        yield {pin: latch >> pin & 1 if functions[pin // 10] >> pin % 10 * 3 & 7 == 1 else 1
               for pin in (CLK, DIO, STB)}


def frames(trace: Iterable[str]) -> Iterator[bytes]:
    before = {CLK: 1, DIO: 1, STB: 1}
    bits: list[int] = []
    for now in levels(trace):
        if not now[STB] and now[CLK] > before[CLK]:
            bits.append(now[DIO])
        if now[STB] > before[STB]:
            if len(bits) % 8:
                sys.exit(f"a frame of {len(bits)} bits")
            yield sum(bit << i for i, bit in enumerate(bits)).to_bytes(len(bits) // 8, "little")
            bits = []
        before = now


def main() -> None:
    ram = bytearray(b"\xff" * 14)
    mode = access = control = 0xFF
    lit = "never lit"
    for frame in frames(sys.stdin):
        kind = frame[0] >> 6
        if kind == 0:
            mode, control = frame[0], 0x80
        elif kind == 1:
            access = frame[0]
        elif kind == 2:
            control = frame[0]
            if control & 0x08:
                lit = f"mode {mode:02x}, control {control:02x}"
        elif access == 0x40:
            start = frame[0] & 0x0F
            ram[start:start + len(frame) - 1] = frame[1:]
    print(f"{lit}, RAM {ram.hex(' ')}, at last {control:02x}")


if __name__ == "__main__":
    main()
