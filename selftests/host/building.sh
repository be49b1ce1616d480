#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What Documentation/building.rst needs no guest for: its arithmetic, and its sigrok-cli line.

. "$(dirname "$0")/../lib/host.sh"

PAGE=$ROOT/Documentation/building.rst

# This uses the page's own formula, so it does not show that a chip is safe.
test_the_tables_sums_are_right() {
	same 'the rows that add up' "$(awk '/^TB627.* W$/ {
		matrix = /^TB62713/
		heat = 5.5 * (matrix ? 0.09 : 0.05) + (matrix ? 7 : 8) * 31 / 1800 * (5.5 - 1.8)
		if (sprintf("%.2f %.2f", $3 * (120 - 40) / (150 - 25), heat) == $5 " " $7)
			printf "%s", $1
	}' "$PAGE")" TB62785NG,TB62785FTG,TB62713N,TB62713F,
}

test_sigrok_reads_the_datasheets_words_in_our_waveform() {
	# By the datasheet's tables: duty 4/16, four digits with no decoder, and the segments of 1234
	local registers='2004 2103 2206 235B 244F 2566'

	need sigrok-cli
	ln -s "$(command -v tb627xx)" .
	grep -E '^  (\./tb627xx|sigrok-cli) ' "$PAGE" >commands
	sh -e commands >output
	same 'the words' "$(sed -n 's/^spi-1: //p' output | xargs)" "$registers 1000 $registers"
	same "the page's words" "$(grep -E '^ ( [0-9A-F]{4})+$' "$PAGE")" "  $registers 1000 $registers"
}

ktap_finish
