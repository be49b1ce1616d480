#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Values that expire.

. "$(dirname "$0")/../lib/guest.sh"

a_text_becomes_dashes_on_time_and_costs_nothing_before() {
	needs_exact_clock
	reads "$D/expire_ms" 0
	say 1234A5678
	mark_latch
	recount
	echo 2000 >"$D/expire_ms"
	sleep 1.5
	reads_between "$D/expire_ms" 400 500
	sim calls 0
	soon_shows '----|[-]|----'
	ms_between_latches 2000 2050
	reads "$D/expire_ms" 0
	reads "$D/message" ''
}
on a_text_becomes_dashes_on_time_and_costs_nothing_before mixed

a_write_or_0_cancels_it_and_nothing_else_does() {
	for write in 'message 12' 'segments 06 5b' 'expire_ms 0' 'align left' 'notice 7'; do
		say 12
		echo 1000 >"$D/expire_ms"
		echo 100 >"$D/notice_ms"
		echo "${write#* }" >"$D/${write%% *}"
		sleep 2
		case $write in align* | notice*) shows ---- ;; *) shows '12  ' ;; esac
	done
}
on a_write_or_0_cancels_it_and_nothing_else_does one

only_the_cells_that_it_still_has_expire_under_any_notice() {
	say 11111111
	echo 1000 >"$D/expire_ms"
	say 222 "$D.zone1"
	notice 3 "$D.0"
	sleep 2
	shows '3   |-222'
	notice '' "$D.0"
	shows '----|-222'

	echo 5000 >"$D.zone1/expire_ms"
	say 4
	reads "$D.zone1/expire_ms" 0
}
on only_the_cells_that_it_still_has_expire_under_any_notice zoned

the_text_may_come_in_the_same_write() {
	echo '2000 message 1 2' >"$D/expire_ms"
	shows '1 2 '
	reads "$D/message" '1 2'
	sleep 2
	soon_shows ----
	echo '8000 segments 4f 66' >"$D/expire_ms"
	shows '34  '
	for bad in soon -1 4294967296 123456789012345 '1 ' '1 notice 5' '1 segments zz' ' message 5'; do
		refused "$D/expire_ms" "$bad"
	done
	shows '34  '
	sleep 8
	soon_shows ----
}
on the_text_may_come_in_the_same_write one

a_text_that_met_a_bus_error_still_expires() {
	control fail 0 1 5
	refused "$D/expire_ms" '300 message 12' 'Input/output error'
	logged 'cannot write'
	soon_shows '----|----'
}
on a_text_that_met_a_bus_error_still_expires pair_spi

time_in_suspend_counts_and_the_old_value_never_shows() {
	needs_exact_clock
	any_mode_wakes
	say 123
	echo 2000 >"$D/expire_ms"
	recount
	suspend_devices
	shows '[-]|[-]|[-]'
	sim changes '2|2|2'
}
on time_in_suspend_counts_and_the_old_value_never_shows drowsy

ktap_finish
