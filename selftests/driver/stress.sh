#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Races and overload, meant for a kernel with KASAN, kmemleak and lockdep.

. "$(dirname "$0")/../lib/guest.sh"
. "$HERE/../lib/leaks.sh"

WRITERS=4

# storm WRITES: writers that go on until each has done so many, and the file "enough" exists.
storm() {
	rm -f "$TMP/enough" "$TMP"/written-*
	for seed in $(seq "$WRITERS"); do
		background tb627xx-stress "$seed" "$1" "$TMP/enough" "$TMP/written-$seed"
	done
}

storm_is_over() {
	set -- "$TMP"/written-*
	[ $# = "$WRITERS" ]
}

end_storm() {
	: >"$TMP/enough"
	wait
	storm_is_over || fail "a writer failed: $(cat "$TMP/background")"
	WRITTEN=$(cat "$TMP"/written-* | awk '{ sum += $1 } END { print sum }')
}

scroll_fast() {
	echo 1 >"$D/scroll_step_ms"
	echo 100 >"$D/refresh_ms"
	say "${1:-123456789.0123}"
}

# After all that, it still works.
shows_new_text() {
	unbind
	bind_quiet
	say 1.2
	await "$SIM/shown" '865b0000*'
}

writers_race_with_unbind_and_reload() {
	local cycles=0

	needs_modular_driver
	: >"$TMP/pollers"
	storm $((WRITES / WRITERS))
	until storm_is_over; do
		scroll_fast
		# Every so often a poller is asleep on a notice when the display goes.
		if [ $((cycles % 5)) = 0 ] && [ "$cycles" -lt "$CYCLES" ]; then
			tb627xx-poll "$D/notice" 2>>"$TMP/pollers" &
		fi
		sleep "0.$((cycles % 2))2"
		cycles=$((cycles + 1))
		if [ $((cycles % 10)) = 0 ]; then
			rmmod tb627xx-gpio tb627xx-spi tb627xx-core
			modprobe -a tb627xx-gpio tb627xx-spi
		else
			unbind
		fi
		bind
		[ "$cycles" -lt "$CYCLES" ] || : >"$TMP/enough"
		[ ! -s "$TMP/background" ] || break
	done
	end_storm
	same 'pollers that slept on' "$(grep 'nothing woke' "$TMP/pollers" || :)" ''
	echo "$cycles bind cycles, $WRITTEN writes"
	between writes "$WRITTEN" "$WRITES" 99999999
	between cycles "$cycles" "$CYCLES" 99999999
	shows_new_text
}
CYCLES=140 WRITES=17500
on writers_race_with_unbind_and_reload pair_spi
CYCLES=40 WRITES=1500
on writers_race_with_unbind_and_reload clock
CYCLES=10 WRITES=500
on writers_race_with_unbind_and_reload mixed module

fill_the_socket() {
	apply_overlay socket
	find_spi_display socket
	bind
}

writers_race_with_overlay_removal() {
	needs_overlays
	storm 100
	for _ in $(seq 10); do
		fill_the_socket
		scroll_fast
		sleep 0.05
		remove_overlay
		sim shown 0000000000
		[ ! -e "$D" ]
	done
	await_frames 20
	fill_the_socket
	end_storm
	remove_overlay
}
on_unbound writers_race_with_overlay_removal socket

seconds() {
	cut -d . -f 1 /proc/uptime
}

the_longest_chain_leaves_time_for_others() {
	local start

	needs_modular_driver
	needs_exact_clock
	scroll_fast "$(repeat 103 1234567890)"
	await_frames 12
	start=$(seconds)
	for digit in 1 2 3; do
		say "$digit" "$D.0"
		to_hex "$digit   "
		get "$SIM/shown"
		same 'chip 0' "${GOT%%|*}" "$HEX"
	done
	rmmod tb627xx-gpio
	between 'seconds for three writes and rmmod' $(($(seconds) - start)) 0 30
	sim mode "$(repeat 256 standby '|')"
	modprobe tb627xx-gpio
}
on the_longest_chain_leaves_time_for_others long

check nothing_has_leaked

ktap_finish
