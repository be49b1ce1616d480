#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Nobody can stall a display, a processor or a suspend.

. "$(dirname "$0")/../lib/guest.sh"

# The slowest count is that of a broken chain. On the board "crawling" it has so many
# clocks, and takes about half a second.
COUNT_CLOCKS=$((16 * 2 + 64 + 16 * 256 + 64))

bind_and_break() {
	bind_quiet
	control stuck-low
}

on_broken() {
	board_cases bind_and_break "$@"
}

# crowd N SCRIPT: so many shells run that, with the display's folder as $0.
crowd() {
	for _ in $(seq "$1"); do
		background sh -c "$2" "$D"
	done
	sleep 0.1
}

# Each ends if a read fails or is wrong.
# shellcheck disable=SC2016 # that shell expands these
READER='while read -r chips <"$0/detected_chips" && [ "$chips" = 0 ]; do :; done; echo ended'
# shellcheck disable=SC2016
WRITER='while echo 11111111 >"$0/message" && echo 22222222 >"$0/message"; do :; done; echo ended'

# kill_the_crowd MOST: they are gone after at most so many further clocks.
kill_the_crowd() {
	same 'what the crowd has said' "$(cat "$TMP/background")" ''
	xargs kill -9 <"$TMP/pids"
	recount_clocks
	wait
	between 'clocks before the kill' "$CLOCKS" 1 99999999
	get "$SIM/clocks"
	between 'clocks after the kill' $((GOT - CLOCKS)) 0 "$1"
}

recount_clocks() {
	get "$SIM/clocks"
	CLOCKS=$GOT
}

a_write_waits_for_one_count_however_many_read() {
	local most=0

	needs_exact_clock
	same 'the mode of detected_chips' "$(stat -c %a "$D/detected_chips")" 444
	crowd 60 "$READER"
	for round in $(seq 12); do
		sleep 0.37
		recount_clocks
		say $((round % 2))
		get "$SIM/clocks"
		[ $((GOT - CLOCKS)) -le "$most" ] || most=$((GOT - CLOCKS))
	done
	between 'clocks during a write' "$most" 100 $((COUNT_CLOCKS + 32))
	kill_the_crowd "$COUNT_CLOCKS"
}
on_broken a_write_waits_for_one_count_however_many_read crawling

# Fewer clocks than one count's would be an old answer.
a_read_waits_for_two_counts_however_many_read() {
	needs_exact_clock
	crowd 10 "$READER"
	for pause in 0.1 0.1 1.7; do
		sleep "$pause"
		recount_clocks
		reads "$D/detected_chips" 0
		get "$SIM/clocks"
		between 'clocks during a read' $((GOT - CLOCKS)) "$COUNT_CLOCKS" $((2 * COUNT_CLOCKS))
	done
	kill_the_crowd "$COUNT_CLOCKS"
}
on_broken a_read_waits_for_two_counts_however_many_read crawling

# dd catches SIGUSR1. The other readers keep the counts resting.
a_reader_with_a_timer_gets_its_answer() {
	needs_exact_clock
	crowd 2 "$READER"
	: >"$TMP/chips"
	recount_clocks
	background dd if="$D/detected_chips" of="$TMP/chips" count=1
	for _ in $(seq 200); do
		sleep 0.1
		[ ! -s "$TMP/chips" ] || break
		kill -USR1 $! || :
	done
	same "what dd has read" "$(cat "$TMP/chips")" 0
	get "$SIM/clocks"
	between 'clocks during the read' $((GOT - CLOCKS)) "$COUNT_CLOCKS" $((2 * COUNT_CLOCKS))
}
on_broken a_reader_with_a_timer_gets_its_answer crawling

# Whoever drives this bus sleeps twice for each clock, with the writers' lock held.
a_reader_does_not_count_in_its_own_task() {
	# shellcheck disable=SC2016 # that shell expands these
	sh -c 'read -r _ <"$0/detected_chips" && cat /proc/$$/status && :' "$D" >"$TMP/status"
	sim clocks "$COUNT_CLOCKS"
	between 'sleeps of the reader' "$(awk '/^voluntary_ctxt/ { print $2 }' "$TMP/status")" 1 400
}
on_broken a_reader_does_not_count_in_its_own_task crawling

# A count is under way, or resting, and the next has been asked for.
# The unbind needs the bus, so it waits for the end of a count that is under way: up to a second
# on the debug kernel. Waiting for the rest and the next count takes over 2.5 s on any.
an_unbind_ends_the_readers_wait() {
	local before

	needs_exact_clock
	crowd 1 "$READER"
	background cat "$D/detected_chips"
	sleep "$VARIANT"
	centiseconds
	before=$NOW
	unbind
	wait
	centiseconds
	between 'centiseconds to unbind' $((NOW - before)) 0 200
	holds 'what the readers have said' "$(cat "$TMP/background")" 'No such device'
}
for VARIANT in 0.1 0.9; do
	on_broken an_unbind_ends_the_readers_wait crawling
done
VARIANT=

no_count_outlives_its_display() {
	crowd 3 "$READER"
	sleep 0.9
	xargs kill -9 <"$TMP/pids" 2>/dev/null || :
	wait
	unbind
	recount
	if [ -e /sys/module/tb627xx_core/refcnt ]; then
		rmmod tb627xx-gpio tb627xx-spi tb627xx-core
	fi
	sleep 3
	modprobe -qa tb627xx-gpio tb627xx-spi
	sim clocks 0
}
on_broken no_count_outlives_its_display crawling

# The write under way ends. The next may begin too, since a mutex that is free when its waiter
# wakes is taken even with a signal pending. The other 58 must not.
killed_writers_leave_the_queue() {
	crowd 60 "$WRITER"
	kill_the_crowd $((2 * 4 * 32))
}
on killed_writers_leave_the_queue crawling

suspend_goes_through_a_crowd_which_never_knows() {
	local before

	needs_exact_clock
	crowd 60 "$READER"
	crowd 20 "$WRITER"
	centiseconds
	before=$NOW
	suspend_devices
	centiseconds
	between 'centiseconds to suspend and resume' $((NOW - before)) 0 200
	sleep 3
	kill_the_crowd $((COUNT_CLOCKS + 4 * 32))
}
on_broken suspend_goes_through_a_crowd_which_never_knows crawling

a_signal_that_is_caught_fails_no_write() {
	crowd 1 "$READER"
	crowd 1 "trap : USR1; $WRITER"
	for _ in $(seq 100); do
		kill -USR1 $!
		sleep 0.03
	done
	kill_the_crowd $((COUNT_CLOCKS + 4 * 32))
}
on_broken a_signal_that_is_caught_fails_no_write crawling

# At 50 kHz the waits are busy ones, so the bus's share is the processor's.
refreshes_leave_most_of_the_time_free() {
	local busy=0 before

	needs_exact_clock
	echo 1 >"$D/refresh_ms"
	centiseconds
	before=$NOW
	# From the first refresh to the fourth, which have seven frames each
	while get "$SIM/frames"; [ "$GOT" -le 21 ]; do
		set -- "$NOW"
		recount_clocks
		sleep 0.01
		get "$SIM/clocks"
		centiseconds
		[ "$GOT" = "$CLOCKS" ] || busy=$((busy + NOW - $1))
	done
	busy=$((100 * busy / (NOW - before)))
	echo "refreshes of 1 ms take $busy% of the time"
	between percent "$busy" 15 35
}
on refreshes_leave_most_of_the_time_free slow64

ktap_finish
