#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In a guest with trees.dts: each stored tree gives the devices and the pictures of trees.txt.

. "$(dirname "$0")/../lib/guest.sh"

# Prints the lines with their cells, what a text lights, and what each single LED lights.
observe() {
	local chain led

	cd "$CLASS"
	chain=$(dirname ./*/refresh_ms)
	echo "lines $(grep '' ./*/num_chars | sed 's|^\./||; s|/num_chars||' | xargs)"
	echo "duty $(cat "$SIM/duty") of $(cat "$LEDS/$chain::backlight/max_brightness")"
	echo "first '$(cat "$chain/message")'"

	for led in "$LEDS"/*; do
		case $led in *::backlight) continue ;; esac
		echo none >"$led/trigger"
		echo 0 >"$led/brightness"
	done
	echo 0 >"$chain/scroll_step_ms"
	say "1.2:34.56789A$(repeat 102 0123456789)" "$chain"
	echo "text $(cat "$SIM/shown")"

	say '' "$chain"
	for led in "$LEDS"/*; do
		case $led in *::backlight) continue ;; esac
		echo 1 >"$led/brightness"
		sleep 0.05
		printf '%s=%s ' "${led##*/}" "$(cat "$SIM/shown")"
		echo 0 >"$led/brightness"
	done | sed 's/^/leds /; s/ $/\n/'
}

it_shows_what_it_did() {
	local board="${SIM##*/sim-}"

	bind
	# A long chain's line ends in the checksum of all of it.
	observe | while IFS= read -r line; do
		[ ${#line} -le 120 ] || line="$(echo "$line" | cut -c -100)... $(echo "$line" | md5sum | cut -c -8)"
		echo "$board: $line"
	done >"$TMP/seen"
	grep "^$board: " "$HERE/trees.txt" | diff - "$TMP/seen"
}
# shellcheck disable=SC2046 # several boards
on_unbound it_shows_what_it_did $(cut -d : -f 1 "$HERE/trees.txt" | uniq)

every_tree_is_listed() {
	same boards "$(cut -d : -f 1 "$HERE/trees.txt" | uniq | wc -l)" "$(grep -c ': sim-' "$HERE/trees.dts")"
}
check every_tree_is_listed

ktap_finish
