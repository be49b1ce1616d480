#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317 # the cases are called by name
#
# Abuse, meant for a kernel with the checkers of tools/board/debug.config.

# shellcheck source=selftests/lib.sh
. "$(dirname "$0")/lib.sh"

WRITERS=4

# storm WRITES: writers that go on until each has done so many, and /tmp/enough exists.
storm() {
	rm -f /tmp/enough /tmp/written-*
	for seed in $(seq "$WRITERS"); do
		background tb627xx-stress "$seed" "$1" /tmp/enough "/tmp/written-$seed"
	done
}

storm_is_over() {
	set -- /tmp/written-*
	[ $# = "$WRITERS" ]
}

end_storm() {
	: >/tmp/enough
	wait
	storm_is_over || fail "a writer failed: $(cat /tmp/background)"
	WRITTEN=$(cat /tmp/written-* | awk '{ sum += $1 } END { print sum }')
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

	storm $((WRITES / WRITERS))
	until storm_is_over; do
		scroll_fast
		sleep "0.$((cycles % 4))5"
		cycles=$((cycles + 1))
		if [ $((cycles % 10)) = 0 ]; then
			rmmod tb627xx-gpio tb627xx-spi tb627xx-core
			modprobe -a tb627xx-gpio tb627xx-spi
		else
			unbind
		fi
		bind
		[ "$cycles" -lt "$CYCLES" ] || : >/tmp/enough
		[ ! -s /tmp/background ] || break
	done
	end_storm
	echo "$cycles bind cycles, $WRITTEN writes"
	between writes "$WRITTEN" "$WRITES" 99999999
	between cycles "$cycles" "$CYCLES" 99999999
	shows_new_text
}
CYCLES=120 WRITES=17000
on writers_race_with_unbind_and_reload pair_spi
CYCLES=60 WRITES=2000
on writers_race_with_unbind_and_reload clock
CYCLES=10 WRITES=500
on writers_race_with_unbind_and_reload mixed module

writers_race_with_overlay_removal() {
	local overlay=/sys/kernel/debug/tb627xx-overlay

	modprobe tb627xx-overlay
	storm 100
	for _ in $(seq 30); do
		dd if="$HERE/socket.dtbo" of="$overlay" bs=64k status=none
		bind
		scroll_fast
		sleep 0.05
		echo remove >"$overlay"
		sim mode 'standby|standby'
		[ ! -e "$D" ]
	done
	dd if="$HERE/socket.dtbo" of="$overlay" bs=64k status=none
	bind
	end_storm
	rmmod tb627xx-overlay
}
on_unbound writers_race_with_overlay_removal socket

each_allocation_in_probe_may_fail() {
	local nth=0 refusals=0 result

	echo 0 >/sys/kernel/debug/failslab/verbose
	echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
	while nth=$((nth + 1)); do
		result=$(tb627xx-probe "$nth" "$DRIVER/bind" "$DEVICE")
		if [ "$result" = refused ]; then
			refusals=$((refusals + 1))
		else
			say 1.2
			await "$SIM/shown" '86*'
			unbind
		fi
		for left in "$CLASS"/* "$LEDS"/*; do
			[ ! -e "$left" ] || fail "allocation $nth left $left"
		done
		[ "$result" != unhurt ] || break
	done
	echo "$((nth - 1)) allocations, of which $refusals made probe fail"
	between refusals "$refusals" 50 "$nth"
	same 'bugs in the log' "$(warnings | grep -E 'WARNING|BUG|Call trace' || :)" ''
}
on_unbound each_allocation_in_probe_may_fail lamps pair_spi powered module

a_thousand_scrambles_all_heal() {
	local healed before

	say 1.234A5678
	echo 9 >"$LEDS/display0.1::backlight/brightness"
	await "$SIM/duty" '15|9|15'
	get "$SIM/view"
	healed=$GOT
	echo 1 >"$D/refresh_ms"
	for seed in $(seq 1000); do
		control scramble "$seed"
		get "$SIM/frames"
		before=$GOT
		# Two refreshes of seven frames.
		while get "$SIM/frames"; [ "$GOT" -lt $((before + 14)) ]; do :; done
		get "$SIM/view"
		same "the picture after scramble $seed" "$GOT" "$healed"
	done
	echo 0 >"$D/refresh_ms"
	control clear
}
on a_thousand_scrambles_all_heal mixed

seconds() {
	cut -d . -f 1 /proc/uptime
}

the_longest_chain_leaves_time_for_others() {
	local start

	scroll_fast "$(repeat 103 1234567890)"
	await_frames 40
	start=$(seconds)
	for digit in 1 2 3 4 5 6 7 8 9; do
		say "$digit" "$D.0"
		to_hex "$digit   "
		get "$SIM/shown"
		same 'chip 0' "${GOT%%|*}" "$HEX"
	done
	rmmod tb627xx-gpio
	between 'seconds for nine writes and rmmod' $(($(seconds) - start)) 0 60
	sim mode "$(repeat 256 standby '|')"
	modprobe tb627xx-gpio
}
on the_longest_chain_leaves_time_for_others long

nothing_has_leaked() {
	# An object is reported only when it is five seconds old, and two scans agree.
	sleep 5
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	same kmemleak "$(cat /sys/kernel/debug/kmemleak)" ''
	holds lockdep "$(tr -s ' ' </proc/lockdep_stats)" 'debug_locks: 1'
}
check nothing_has_leaked

ktap_finish
