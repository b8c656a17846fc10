#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the panels that define FLAG, themselves or in a panel that they include.
#
# usage: panels-with.sh FLAG
set -euo pipefail

cd "$(dirname "$0")/../dts-overlays/panels"
awk -v flag="$1" '
	$1 == "#define" && $2 == flag { has[FILENAME] = 1 }
	$1 == "#include" { gsub(/"/, "", $2); includes[FILENAME] = $2 }
	END {
		for (i = 1; i < ARGC; i++) {
			for (file = ARGV[i]; file != "" && !has[file]; file = includes[file])
				continue
			if (file != "")
				print substr(ARGV[i], 1, length(ARGV[i]) - length(".dtsi"))
		}
	}' [a-z]*.dtsi
