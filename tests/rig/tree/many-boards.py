# SPDX-License-Identifier: GPL-2.0-only
"""Run the tools on boards' device trees, and hold the checker to the kernel's source.

usage: many-boards.py BUILD TREE...

It prints each wrong answer, and then the totals.
"""

import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import fdt
from kernel_pins import Board, Pin

VFD_CONF = """vfd_gpio_clk='0,{clk},0'
vfd_gpio_dat='0,{dio},0'
vfd_gpio_stb='0,0,0xFF'
vfd_gpio_chip_name='{chip}'
vfd_chars='0,1,2,3,4'
vfd_dot_bits='0,1,2,3,4,5,6'
vfd_display_type='0,0,0,6'
"""

totals: Counter[str] = Counter()


def wrong(tree: Path, what: str) -> None:
    print(f"{tree.name}: {what}")
    totals["wrong"] += 1


def run(tree: Path, *command: str | Path) -> str:
    """A tool may accept or refuse, but neither crash nor find the tree unreadable."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          timeout=60, check=False)
    if done.returncode not in (0, 1):
        wrong(tree, f"{Path(command[0]).name} {command[1]}: status {done.returncode}: {done.stdout}")
    return done.stdout


def add_display(board: Board, name: str, clk: Pin, dio: Pin) -> None:
    board.root.children[name] = fdt.Node({
        "compatible": b"titanmec,tm1637\0",
        "clk-gpios": board.specifier(clk),
        "dio-gpios": board.specifier(dio),
    })


def check_pins(build: Path, tree: Path, board: Board, free: list[Pin]) -> None:
    """One run judges a display for each question. The checker looks at CLK first."""
    spare, clk, dio = free[:3]
    taken, absent = board.mmc_pins(), board.absent_pins()
    add_display(board, "probe-free", clk, dio)
    for number, pin in enumerate([*taken, *absent]):
        add_display(board, f"probe-{number}", pin, spare)
    fdt.save(board.root, Path("probes.dtb"))
    lines = run(tree, build / "check/ledkey-check", "--board", "probes.dtb").splitlines()

    learned = run(tree, build / "ledkeyctl/learned-overlay", "probes.dtb", "/probe-free")
    if not re.search(rf"clk-gpios = <\S+ {' '.join(map(str, board.place(clk)))} ", learned):
        wrong(tree, f"learn does not keep {clk}: {re.findall('clk.*|ledkey.*:.*', learned)}")

    def answer(name: str) -> str:
        return " ".join(line for line in lines if f"/{name}: " in line)

    for number, (pin, holder) in enumerate(taken.items()):
        said = answer(f"probe-{number}")
        totals["MMC pins"] += 1
        # A few trees give a pin to two devices.
        named = re.findall(r"clk-gpios: .* is taken by (/[^ ,]*)", said)[:1]
        if not any(path in board.enabled and pin in board.mentioned_pins(path) for path in named):
            wrong(tree, f"{pin} belongs to {holder}, but: {said or 'accepted'}")

    for number, pin in enumerate(absent, len(taken)):
        said = answer(f"probe-{number}")
        totals["absent pins"] += 1
        if not any("clk-gpios" in line and ("there is no" in line or "not checked" in line)
                   for line in lines if f"/probe-{number}: " in line):
            wrong(tree, f"{pin} does not exist, but: {said or 'accepted'}")

    totals["free pins"] += 2
    if any("/probe-free: " in line and "not checked" not in line for line in lines):
        wrong(tree, f"{clk} and {dio} are free, but: {answer('probe-free')}")


def run_ledkey_tree(build: Path, tree: Path) -> None:
    overlay = build / "overlays/rpi/ledkey-tm1637.dtbo"
    shutil.copyfile(tree, "copy.dtb")
    run(tree, build / "check/ledkey-tree", "labels", tree, overlay)
    run(tree, build / "check/ledkey-tree", "pin", tree, "GPIO17")
    run(tree, build / "check/ledkey-tree", "merge", "copy.dtb", overlay)


def check_import(build: Path, tree: Path, board: Board, free: list[Pin]) -> None:
    """On two free pins of one controller. Each board takes another of its controllers."""
    choices = [(names, lines) for controller in board.controllers
               if (names := board.names(controller)) and
               len(lines := [pin.line for pin in free if pin.controller == controller]) >= 2]
    (chip, label), lines = random.Random(tree.name).choice(choices or [(("gpio0", ""), [0, 1])])

    Path("vfd.conf").write_text(VFD_CONF.format(clk=lines[0], dio=lines[1], chip=chip))
    Path("box.dts").write_text("")
    said = run(tree, build / "ledkeyctl/ledkeyctl", "import", "-f", "-t", tree, "vfd.conf", "box.dts")
    totals["imports"] += bool(label)
    if label and f"clk-gpios = <&{label} " not in Path("box.dts").read_text():
        wrong(tree, f"import does not take {chip} for &{label}: {said}")


def main(build: Path, trees: list[Path]) -> None:
    for tree in trees:
        board = Board(fdt.load(tree), build / "linux")
        free = board.free_pins()
        # Each board tries other pins, and the same ones in every run.
        random.Random(tree.name).shuffle(free)
        totals["trees"] += 1
        run_ledkey_tree(build, tree)
        check_import(build, tree, board, free)
        if len(free) >= 3:
            check_pins(build, tree, board, free)
        else:
            totals["trees without known pins"] += 1
            run(tree, build / "check/ledkey-check", "--board", tree)

    print(", ".join(f"{count} {what}" for what, count in totals.items()))
    sys.exit(bool(totals["wrong"]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
