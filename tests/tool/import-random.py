# SPDX-License-Identifier: GPL-2.0-only
"""Write vfd.conf files for a property test. The same seed gives the same files.

usage: import-random.py SEED COUNT FOLDER

The files are named KIND-N.conf, and the kinds take turns:

  sound    a box that can exist, saved in some way that people do: it must be imported
  odd      any numbers that are in range, or just out of it
  mutated  a sound file with bytes or lines changed
  noise    random bytes, or random pieces of the format

The first two are on the simulator's pins, and KIND-N.numbers has their display type,
positions and dot bits.
"""

import random
import sys
from pathlib import Path

Settings = dict[str, list[int]]

FD628, FD620, TM1618, FD650, HBS658, FD655, FD6551 = range(7)
PIECES = [
    "vfd_chars", "vfd_gpio_clk", "vfd_display_type", "vfd_gpio_chip_name", "export ", "=", "'",
    '"', ",", "#", ";", " ", "\n", "\r", "\\", "\0", "0", "1", "7", "8", "0x", "0xFF", "-1",
    "4294967296", "9" * 30, "gpio4", "300b000.pinctrl", "$(x)", "%s%n", "*/", "\x1b[2J", "\u2019",
    "\ufeff", "x" * 5000,
]


def box(display_type: list[int], chars: list[int], dot_bits: list[int]) -> Settings:
    return {
        "vfd_gpio_clk": [0, 17, random.choice([0, 0x10])],
        "vfd_gpio_dat": [0, 27, random.choice([0, 0x10])],
        "vfd_gpio_stb": [0, 22, 0],
        "vfd_chars": chars,
        "vfd_dot_bits": dot_bits,
        "vfd_display_type": display_type,
    }


def sound_box() -> Settings:
    controller = random.randrange(7)
    kind = random.choice([n for n in range(11) if n != 8 or controller < FD655])
    flags = random.choice([0, 0x40])
    chars = random.sample(range(5), 5)
    if controller == FD628:
        flags |= random.randrange(2)
        chars = random.sample(range(7), 5)
    elif controller == FD650:
        chars = [random.randrange(5), *random.sample(range(1, 5), 4)]
    return box([kind, 0, flags, controller], chars, random.sample(range(7), 7))


def odd_box() -> Settings:
    first = random.choice([0, 0, 0, 1, 3])
    digits = random.sample(range(first, first + random.choice([4, 5, 5, 6])), 4)
    flags = random.choice([0, random.randrange(256)])
    return box([random.randrange(12), random.randrange(256), flags, random.randrange(8)],
               [random.randrange(9), *digits], random.choices(range(8), [20] * 7 + [1], k=7))


def text_of(settings: Settings) -> str:
    opening, closing = list(random.choice(["''", '""', "\u2018\u2019", "\u201c\u201d", "  "]))
    comma = random.choice([",", ", "])
    lines = ["", "# Order: '0,1,2' or vfd_chars='9'"]
    for name, values in settings.items():
        words = comma.join(random.choice(["%d", "0x%02X", "0x%x"]) % value for value in values)
        lines.append(f"{name}={opening}{words}{closing}" + random.choice(["", " ", "\t# it's ok"]))
    random.shuffle(lines)
    return random.choice(["\n", "\r\n"]).join(lines)


def saved(text: str) -> bytes:
    return text.encode(random.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def mutated() -> bytes:
    settings = sound_box()
    bank = random.randrange(6)
    for name in ("vfd_gpio_clk", "vfd_gpio_dat", "vfd_gpio_stb"):
        settings[name][:2] = [bank, random.randrange(33)]
    name = random.choice(["", "", "", "gpio4", "300b000.pinctrl", "7022000.pinctrl"])
    data = bytearray(f"{text_of(settings)}\nvfd_gpio_chip_name='{name}'\n".encode())

    for _ in range(random.randint(1, 3)):
        digits = [pos for pos, byte in enumerate(data) if chr(byte).isdigit()]
        pos = random.randrange(len(data))
        change = random.randrange(6)
        if change == 0:
            data[pos] = random.randrange(256)
        elif change == 1:
            del data[pos:pos + random.choice([1, 1, 30])]
        elif change == 2:
            data[pos:pos] = random.choice(PIECES).encode()
        elif change == 3:
            data += random.choice(data.splitlines(keepends=True))
        else:
            data[random.choice(digits)] = random.choice(b"0123456789")
    return bytes(data)


def noise() -> bytes:
    if random.randrange(3):
        return "".join(random.choices(PIECES, k=random.randrange(60))).encode()
    return random.randbytes(random.randrange(200))


def main(seed: int, count: int, folder: Path) -> None:
    random.seed(seed)
    for number in range(count):
        kind = ["sound", "odd", "mutated", "odd", "mutated", "mutated", "noise"][number % 7]
        path = folder / f"{kind}-{number:04}.conf"
        if kind == "mutated":
            path.write_bytes(mutated())
        elif kind == "noise":
            path.write_bytes(noise())
        else:
            settings = sound_box() if kind == "sound" else odd_box()
            numbers = [settings[f"vfd_{name}"] for name in ("display_type", "chars", "dot_bits")]
            path.write_bytes(saved(text_of(settings)))
            path.with_suffix(".numbers").write_text(" ".join(map(str, sum(numbers, []))))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
