#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# When things happen. These print figures of Documentation/performance.rst.

. "$(dirname "$0")/../lib/guest.sh"

# Two timer ticks of Debian's kernels, in microseconds.
SLACK=8000

# With refreshes end to end, and writes at every moment of them.
a_write_waits_for_one_frame_of_a_refresh() {
	local most=0 before

	needs_exact_clock
	say 0
	echo 1 >"$D/refresh_ms"
	for round in $(seq 60); do
		sleep "0.0$((10 + round * 7 % 53))"
		get "$SIM/clocks"
		before=$GOT
		say $((round % 2))
		get "$SIM/clocks"
		[ $((GOT - before)) -le "$most" ] || most=$((GOT - before))
		get "$SIM/shown"
		same digit "${GOT%%0000*}" "$([ $((round % 2)) = 1 ] && echo 06 || echo 3f)"
	done
	echo "$most" | awk '{ printf "a write of one frame returns within %.2f frames\n", $1 / 128 }'
	# The refresh goes on while the shell looks, for some 20 clocks on a debug kernel.
	# A wait for a second frame would come close to three frames.
	between clocks "$most" 192 $((2 * 128 + 64))
	sim changes '61|0|0|0|0|0|0|0'
}
on a_write_waits_for_one_frame_of_a_refresh slow8

a_refresh_heals_between_writes_that_never_stop() {
	say 1234 "$D.7"
	control brown-out 7
	recount
	echo 1 >"$D/refresh_ms"
	for round in $(seq 14); do
		say $((round % 2)) "$D.0"
	done
	get "$SIM/shown"
	same 'chip 7' "${GOT##*|}" 065b4f66
}
on a_refresh_heals_between_writes_that_never_stop slow8

# time_200_frames WHAT: from the latch that has just been, at 100 ms each.
time_200_frames() {
	local late

	mark_latch
	recount
	sleep 19.9
	await_frames 200
	get "$SIM/last_latch_ns"
	late=$(((GOT - MARK) / 1000 - 200 * 100000))
	echo "200 $1 of 100 ms end $late us late"
	between 'us late' "$late" -"$SLACK" "$SLACK"
}

scrolling_keeps_time() {
	needs_exact_clock
	echo 100 >"$D/scroll_step_ms"
	say abcdefg
	time_200_frames steps
}
on scrolling_keeps_time matrix

blinking_keeps_time() {
	local led="$LEDS/display0.0:red:status"

	needs_exact_clock
	echo timer >"$led/trigger"
	echo 100 >"$led/delay_on"
	echo 100 >"$led/delay_off"
	sleep 0.25
	time_200_frames blinks
}
on blinking_keeps_time clock

there_is_no_burst_after_a_resume() {
	needs_exact_clock
	say abcdefghijklmnop
	suspend_devices
	shows '[b]|[c]|[d]'
	sleep 0.3
	shows '[b]|[c]|[d]'
	soon_shows '[c]|[d]|[e]'
}
on there_is_no_burst_after_a_resume drowsy

ktap_finish
