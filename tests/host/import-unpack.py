# SPDX-License-Identifier: GPL-2.0-only
"""Unpack a device tree into a folder, as the kernel shows it in sysfs.

usage: import-unpack.py TREE.dtb FOLDER, with tests/tree in PYTHONPATH
"""

import sys
from pathlib import Path

import fdt

for path, node in fdt.load(Path(sys.argv[1])).walk():
    folder = Path(sys.argv[2] + path)
    folder.mkdir()
    for name, value in node.props.items():
        (folder / name).write_bytes(value)
