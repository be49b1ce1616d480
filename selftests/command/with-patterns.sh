#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# test and identify through the driver: they lie over the display, and change nothing.

. "$(dirname "$0")/../lib/guest.sh"

# Starts an identify that gets no answer, and waits for its first pattern.
start_identify() {
	[ -p "$TMP/silence" ] || mkfifo "$TMP/silence"
	background tb627xx identify 7<>"$TMP/silence"
	soon_shows '1234|1234'
}

each_line_keeps_its_cells_and_each_chip_its_level_and_mode() {
	tb627xx --display display0.1 --brightness 9 --scroll-step 10 show 7654
	tb627xx --display display0.zone0 --scroll-step 10 show 12345
	notice 0 "$D.zone0"
	tb627xx --scroll-step 10 test
	shows '0   | 654'
	soon_shows '1234|5654'
	echo blank >"$D.0/mode"
	exits 1 '' tb627xx identify </dev/null
	tb627xx --display display0.1 test
	sim mode 'blank|normal'
	sim duty '15|9'
}
on each_line_keeps_its_cells_and_each_chip_its_level_and_mode zoned

what_is_written_meanwhile_stays() {
	say 12345678
	background tb627xx --scroll-step 100 test
	sleep 1
	tb627xx --display display0.zone0 clear
	tb627xx --display display0.zone1 bar 100
	tb627xx --brightness 3
	wait $!
	sim shown '00000000|00363636'
	sim duty '3|3'
}
on what_is_written_meanwhile_stays zoned

a_counter_beside_it_never_goes_back() {
	local count=0

	say 1234
	background sh -c 'seq 9 | xargs -I @ tb627xx --display display0.0 --scroll-step 1 test'
	while kill -0 $! 2>/dev/null; do
		say $((count += 1)) "$D.zone1"
		sleep 0.001
		reads "$D.zone1/message" "$count"
	done
	wait $!
	between counts "$count" 50 99999
}
on a_counter_beside_it_never_goes_back zoned

two_at_once_leave_nothing_behind() {
	say 87654321
	start_identify
	tb627xx --scroll-step 100 test &
	sleep 0.05
	tb627xx test
	wait $!
	soon_shows '1234|1234'
	xargs kill <"$TMP/pids"
	wait
	shows '8765|4321'
	sim mode 'normal|normal'
}
on two_at_once_leave_nothing_behind pair

one_that_is_killed_or_stopped_is_gone_in_five_seconds() {
	for signal in KILL STOP; do
		say 88888888
		tb627xx --display display0.0 --for 2s number 21.5
		start_identify
		kill "-$signal" $!
		sleep 4.5
		shows '----|8888'
		kill -9 $! 2>/dev/null || :
	done
}
on one_that_is_killed_or_stopped_is_gone_in_five_seconds pair

a_trigger_keeps_its_level() {
	for trigger in timer heartbeat; do
		echo 3 >"$BACKLIGHT/brightness"
		echo "$trigger" >"$BACKLIGHT/trigger"
		await "$SIM/duty" '[1-9]*'
		echo 3 >"$BACKLIGHT/brightness"
		await "$SIM/duty" 0
		tb627xx --scroll-step 70 test
		await "$SIM/duty" 0
		await "$SIM/duty" '[1-9]*'
		sim duty 3
		echo none >"$BACKLIGHT/trigger"
	done
}
on a_trigger_keeps_its_level one

identify_waits_over_a_running_clock_at_no_cost() {
	start_at 12:34:00 clock
	start_identify
	in_seconds 10 frames 0
	between wake-ups "$(awk '/^voluntary/ { print $2 }' /proc/$!/status)" 10 30
	terminate || :
	shows '12.34.|10  '
}
on identify_waits_over_a_running_clock_at_no_cost pair

one_that_fails_is_gone_at_once() {
	say 12
	(sleep 0.5; control fail 0 99 0) &
	exits 1 'Input/output error' tb627xx --scroll-step 100 test
	reads "$D.0/segments" '06 5b 00 00'
	control fail 0 0 0
	logged 'cannot write'
	soon_shows '12  |    '
}
on one_that_fails_is_gone_at_once pair_spi

ktap_finish
