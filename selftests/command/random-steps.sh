#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The steps of the engine's simulation through sysfs, on each board whose display works.

. "$(dirname "$0")/../lib/guest.sh"

# Debian's kernels have no spi-mux, so there the boards behind one are left out.
modprobe -qa spi-mux mux-gpio || :

plug_any_mux() {
	local board="${SIM##*sim-}" device

	[ -e "$PLATFORM/devices/mux-$board" ] && [ -e /sys/bus/spi/drivers/spi-mux ] || return 0
	echo "mux-$board" >"$PLATFORM/drivers/gpio-mux/bind"
	for device in /sys/bus/spi/devices/*; do
		! grep -qs spi-mux "$device/modalias" ||
			echo "${device##*/}" >/sys/bus/spi/drivers/spi-mux/bind
	done
	for device in /sys/bus/spi/devices/*; do
		case $(readlink -f "$device/of_node") in */display@0) DEVICE=${device##*/} ;; esac
	done
	DRIVER=/sys/bus/spi/drivers/tb627xx-spi
}

# Some boards have no display, and some are there to be refused or warned of.
works() {
	forget_log
	plug "$1" && plug_any_mux && bind && [ -z "$(warnings)" ]
}

the_chips_show_what_the_rules_say() {
	local seed steps=50

	# The emulator takes seconds over a step on these.
	case ${SIM##*sim-} in
	long | slow64) steps=4 ;;
	long* | slow* | crawling) steps=8 ;;
	esac
	plug_any_mux
	seed=$(echo "${SIM##*/}" | md5sum)
	seed=$((0x${seed%"${seed#????}"}))
	tb627xx-play "$SIM" "$DRIVER" "$DEVICE" "$seed" "$steps" >"$TMP/steps" 2>&1 ||
		fail "seed $seed: $(cat "$TMP/steps")"
}

played=0
for board in "$PLATFORM"/devices/sim-*; do
	board=${board##*/sim-}
	case "the chips show what the rules say: $board" in *"${ONLY-}"*) ;; *) continue ;; esac
	works "$board" 2>/dev/null && found=true || found=false
	unbind_all
	if $found; then
		on_unbound the_chips_show_what_the_rules_say "$board"
		played=$((played + 1))
	else
		echo "# not on $board"
	fi
done

most_boards_have_been_played() {
	between boards "$played" 55 999
}
check most_boards_have_been_played

ktap_finish
