#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Text that lies over a line for a while.

. "$(dirname "$0")/../lib/guest.sh"

a_notice_stays_three_seconds_over_what_is_written_beneath() {
	needs_exact_clock
	reads "$D/notice_ms" 3000
	reads "$D/notice" ''
	say 1234
	notice 42
	say 5678
	sleep 2.9
	shows '42  '
	reads "$D/notice" 42
	reads "$D/message" 5678
	sleep 0.15
	shows 5678
	reads "$D/notice" ''
	# The digits that differ from each picture to the next; 5678 has not shown early.
	sim changes $((4 + 3 + 4))
}
on a_notice_stays_three_seconds_over_what_is_written_beneath one

a_new_notice_replaces_the_old_and_a_newline_ends_it() {
	notice 1
	sleep 2
	notice 2
	sleep 2
	shows '2   '
	refused "$D/notice" "$(repeat 4096 8)"
	refused "$D/notice_ms" soon
	notice ''
	shows '    '
	echo 0 >"$D/notice_ms"
	notice 3
	sleep 60
	shows '3   '
}
on a_new_notice_replaces_the_old_and_a_newline_ends_it one

a_long_notice_scrolls_round_and_its_end_is_seen() {
	needs_exact_clock
	say 0
	echo 100 >"$D/notice_ms"
	notice 123456
	sleep 1.4
	shows 3456
	sleep 0.2
	shows '0   '
	echo 5000 >"$D/notice_ms"
	notice 123456
	sleep 4.9
	shows 1234
	sleep 0.2
	shows '0   '
}
on a_long_notice_scrolls_round_and_its_end_is_seen one

a_long_notice_never_stands_still() {
	needs_exact_clock
	echo 0 >"$D/notice_ms"
	notice 192.168.100.254
	soon_shows 0.254
	soon_shows 192.1
	for _ in 1 2 3 4 5 6 7; do
		sleep 0.3
		notice 192.168.100.254
	done
	shows 68.10
}
on a_long_notice_never_stands_still one

a_notice_and_its_time_go_in_one_write() {
	needs_exact_clock
	say 1234
	echo 700 notice 4 2 >"$D/notice_ms"
	reads "$D/notice_ms" 3000
	reads "$D/notice" '4 2'
	sleep 0.6
	shows '4 2 '
	sleep 0.2
	shows 1234

	echo 0 notice 7 >"$D/notice_ms"
	for bad in '5 notice' '5 message 1' '-5 notice 1' '4294967296 notice 1' ' notice 1' '5 5'; do
		refused "$D/notice_ms" "$bad"
	done
	sleep 60
	shows '7   '
	echo '5 notice ' >"$D/notice_ms"
	shows 1234
	reads "$D/notice_ms" 3000
}
on a_notice_and_its_time_go_in_one_write one

the_newest_notice_is_on_top() {
	say 12345678
	notice AAAAA "$D.zone0"
	echo 1000 >"$D.1/notice_ms"
	notice EEEE "$D.1"
	shows 'AAAA|EEEE'
	soon_shows 'AAAA|A678'
	notice 00000000
	notice Hi "$D.zone1"
	shows '0000|0Hi '
	notice ''
	shows 'AAAA|AHi '
	soon_shows '1234|5678'
}
on the_newest_notice_is_on_top zoned

# wakes_after COMMAND...: a poller sleeps until then.
wakes_after() {
	background tb627xx-poll "$D/notice"
	sleep 0.5
	kill -0 $!
	"$@"
	sleep 1
	kill $! 2>/dev/null || :
	wait $! || fail "the poller slept on after: $*"
}

poll_wakes_when_the_notice_is_over() {
	notice 1
	wakes_after sleep 2.6
	notice 2
	wakes_after notice 3
	wakes_after notice ''
}
on poll_wakes_when_the_notice_is_over one

unbinding_wakes_a_poller() {
	notice 1
	wakes_after unbind
	bind
	wakes_after unbind
}
on unbinding_wakes_a_poller one

a_notice_outlasts_a_short_sleep_and_not_a_long_one() {
	needs_exact_clock
	any_mode_wakes
	say abc
	echo 5000 >"$D/notice_ms"
	notice x
	suspend_devices
	shows '[x]|[ ]|[ ]'
	recount
	wakes_after suspend_devices
	shows '[a]|[b]|[c]'
	sim changes '2|1|1'
}
on a_notice_outlasts_a_short_sleep_and_not_a_long_one drowsy

ktap_finish
