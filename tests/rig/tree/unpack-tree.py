# SPDX-License-Identifier: GPL-2.0-only
"""Write a device tree as folders and files, as the kernel shows it in sysfs.

usage: unpack-tree.py TREE FOLDER
"""

import sys
from pathlib import Path

import fdt

for path, node in fdt.load(Path(sys.argv[1])).walk():
    folder = Path(sys.argv[2] + path)
    folder.mkdir()
    (folder / "name").write_bytes(folder.name.partition("@")[0].encode() + b"\0")
    for name, value in node.props.items():
        (folder / name).write_bytes(value)
