#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command through the driver: nothing that it shows outlives its truth.

. "$(dirname "$0")/../lib/guest.sh"

every_value_takes_for_and_the_command_returns() {
	for command in 'show 1' 'number 1' 'bar 50' follow '--once show 1' '--once show 123456'; do
		# shellcheck disable=SC2086 # several words
		echo 1 | tb627xx --scroll-step 10 --for 500 $command
		reads_between "$D/expire_ms" 400 500
		soon_shows ----
	done
	repeat 4095 7 | tb627xx --for 500 follow
	shows 7777
	soon_shows ----
	tb627xx show 1
	sleep 1
	shows '1   '
}
on every_value_takes_for_and_the_command_returns one

# shellcheck disable=SC2016 # the inner shell expands it
a_source_that_fails_leaves_dashes() {
	for line in 'number </' 'bar </' 'follow </' 'number $(echo Sensor read failed)' 'bar 1 2' \
		'follow </proc/self/cmdline'; do
		tb627xx number 21.5
		exits 1 '' sh -c "tb627xx $line"
		shows ----
	done
	tb627xx number 21.5
	tb627xx --for 1s follow </dev/null
	shows ----
}
on a_source_that_fails_leaves_dashes one

a_source_that_stays_silent_leaves_dashes_in_time() {
	[ -p "$TMP/silence" ] || mkfifo "$TMP/silence"

	# The old value is another line's.
	tb627xx number 21.5
	background tb627xx --display display0.0 --for 1s number 7<>"$TMP/silence"
	sleep 0.9
	shows ' 21.5'
	sleep 0.2
	shows ----
	echo 42 >"$TMP/silence"
	soon_shows '  42'
	terminate

	# The command is killed. An expiry that is due sooner stays as it is.
	for before in '' '--for 500'; do
		# shellcheck disable=SC2086 # an option, or none
		tb627xx $before number 21.5
		background tb627xx --for 1s follow 7<>"$TMP/silence"
		sleep 0.3
		kill -9 $!
		shows ' 21.5'
		sleep 0.3
		[ -z "$before" ] || shows ----
		sleep 0.5
		shows ----
	done
}
on a_source_that_stays_silent_leaves_dashes_in_time one

once_leaves_no_part_of_a_number() {
	tb627xx --scroll-step 10 --once show 12345
	shows ----
	tb627xx --once show 'temp 21.5'
	sleep 3
	shows ' 21.5'
	tb627xx --for 500 --once show '12345 C'
	shows '-- C'
	soon_shows ----
	tb627xx --scroll-step 0 --once show 12345
	shows 1234
}
on once_leaves_no_part_of_a_number one

once_leaves_none_when_it_is_killed() {
	for signal in TERM KILL; do
		background tb627xx --scroll-step 5000 --once show 'A 1000'
		soon_shows 'A 10'
		sleep 4.5
		shows 'A 10'
		kill "-$signal" $!
		wait $! 2>/dev/null || :
		sleep 3
		case $signal in TERM) shows 'A --' ;; KILL) shows ---- ;; esac
	done
}
on once_leaves_none_when_it_is_killed one

# On this board a write takes so long that some of these kills come in the middle of one.
a_time_never_freezes_after_kill_9() {
	for ms in 020 040 060 080 300 520 540 560; do
		say ''
		date -s '2030-01-02 12:34:00' >/dev/null
		# shellcheck disable=SC2086 # several words
		background tb627xx $VARIANT
		sleep "1.$ms"
		kill -9 $!
		wait $! 2>/dev/null || :
		get "$D/segments"
		[ "${GOT##* }" != 40 ] || fail 'it shows dashes while it is right'
		sleep 3.1
		reads "$D/segments" "$(repeat 32 40 ' ')"
	done
}
for VARIANT in 'clock %T' '--blink clock %T' 'timer 1:00' '--blink timer'; do
	on a_time_never_freezes_after_kill_9 slow8
done
VARIANT=

a_slow_clock_lasts_as_long_as_it_is_right() {
	start_at 12:34:40 clock
	soon_shows 12.34
	in_seconds 15 frames 0
	kill -9 $!
	sleep 4
	shows 12.34
	sleep 3.5
	shows ----
}
on a_slow_clock_lasts_as_long_as_it_is_right one

a_clock_that_is_set_back_does_not_expire() {
	start_at 12:34:50 clock
	soon_shows 12.34
	recount
	date -s '2030-01-02 12:34:00' >/dev/null
	sleep 20
	sim changes 0
}
on a_clock_that_is_set_back_does_not_expire one

a_signal_leaves_dashes_unless_another_has_written() {
	date -s '2030-01-02 12:34:00' >/dev/null
	for other in '' 'message 12:34' 'expire_ms 60000 message 7'; do
		say ''
		background tb627xx clock
		soon_shows 12.34
		[ -z "$other" ] || echo "${other#* }" >"$D/${other%% *}"
		sleep 2
		kill -HUP $!
		wait $!
		sleep 0.1
		case $other in '') shows ---- ;; message*) shows 12.34 ;; *) shows '7   ' ;; esac
	done
}
on a_signal_leaves_dashes_unless_another_has_written one

# start_service ARGUMENT...: no daemon has set the time, so it applies its options and shows dashes.
start_service() {
	start_at 12:34:00 --service --brightness 2 "$@" clock %H%M
	soon_shows ----
	await "$SIM/duty" 2
}

# waits_quietly: for over two minutes, with at most two wake-ups a second.
waits_quietly() {
	local before

	before=$(awk '/^voluntary/ { print $2 }' /proc/$!/status)
	recount
	sleep 130
	sim changes 0
	between wake-ups $(($(awk '/^voluntary/ { print $2 }' /proc/$!/status) - before)) 130 262
}

the_service_has_dashes_until_the_time_is_set() {
	say 1234
	start_service
	waits_quietly

	# The dashes are written one time.
	say 7
	sleep 3
	shows '7   '

	# This sign lasts only until the second ends, whenever in the second it comes.
	for tenths in 1 5 8; do
		terminate
		say ''
		start_service
		date -s '2030-01-02 12:34:00' >/dev/null
		sleep "2.$tenths"
		tb627xx-time-is-set
		sleep 1
		shows 1234
	done

	tb627xx notice 192.168.100.254 &
	soon_shows 0.254
	wait $!
	shows 1234
}
on the_service_has_dashes_until_the_time_is_set one

the_service_has_dashes_with_no_driver_too() {
	start_service --chain tb62785 --gpiochip sim-one --data 0 --clock 1 --load 2
	waits_quietly
	tb627xx-time-is-set
	soon_shows 1236
	terminate
}
on_unbound the_service_has_dashes_with_no_driver_too one

the_service_waits_no_longer_than_it_is_told() {
	centiseconds
	export WAIT_FOR_TIME=$((NOW / 100 + 5))
	start_service
	soon_shows 1234
	centiseconds
	between 'centiseconds after the limit' $((NOW - WAIT_FOR_TIME * 100)) 0 5
}
on the_service_waits_no_longer_than_it_is_told one

the_timer_does_not_drift_or_follow_the_time_of_day() {
	background tb627xx timer 20
	soon_shows ' 0.19'
	mark_latch
	date -s '2040-01-02 12:34:00' >/dev/null
	wait $!
	ms_between_latches 18990 19010
	sleep 4
	shows ' 0.00'
}
on the_timer_does_not_drift_or_follow_the_time_of_day one

ktap_finish
