#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Notices, values that expire, the clock and the timer, with --simulate.

. "$(dirname "$0")/../lib/host.sh"

test_a_notice_returns_when_it_is_over() {
	local start=${EPOCHREALTIME/./}

	# It outstays its time until its end has been in view for a step.
	diff <(picture tb62713x2 --for 100 --scroll-step 300 notice abc) \
		<(picture tb62713x2 follow <<<$'ab\nbc\n')
	between ms $(((${EPOCHREALTIME/./} - start) / 1000)) 600 2900
	diff <(picture tb62785 --for 50ms notice 4 2) <(picture tb62785 follow <<<$'4 2\n')
}

# moves ARGUMENT...: on four digits, 12480.5 gets to its end and comes round to its start again.
moves() {
	local text

	picture tb62785 --scroll-step 100 "$@" | tr '\n' '#' | sed 's|0: [^#]*#|\n|g' >seen
	for text in 1248 2480. 1248; do
		picture tb62785 show "$text" | tr '\n' '#' | sed 's|0: .*||' >wanted
		grep -qFxf wanted seen || fail "$*: $text is not among the further pictures"
		sed -i "1,$(grep -nFxm 1 -f wanted seen | cut -d : -f 1)d" seen
	done
}

test_a_text_that_does_not_fit_keeps_moving() {
	moves --for 2s notice 12480.5
	moves follow < <(for _ in {1..40}; do
		echo 12480.5 && sleep 0.02 && echo 12480.25 && sleep 0.02
	done)
}

# takes LEAST_MS SPEC LINES ARGUMENT...: so long, and the pictures are those of the lines.
takes() {
	local start=${EPOCHREALTIME/./}

	picture "$2" "${@:4}" >pictures
	between ms $(((${EPOCHREALTIME/./} - start) / 1000)) "$1" $(($1 + 2000))
	diff pictures <(tr ' ' '\n' <<<"$3" | picture "$2" --align right follow)
}

test_with_no_driver_it_stays_until_the_last_value_has_expired() {
	takes 300 tb62785 '1234 ----' --for 300 show 1234
	takes 300 tb62785 '1 2 ----' --for 300 number <<<$'1\n2'
	takes 1000 tb62785 '1234 ----' --for 1s show 1234
	takes 300 tb62713 'a -' --for 300ms --scroll-step 9000 show abc
	takes 300 tb62713 'a -' --for 300 --scroll-step 9000 --once show abc
	takes 0 tb62785 '1111 ---- 2222 ----' --for 100 follow < <(echo 1111; sleep 1; echo 2222)
	same pictures "$(picture tb62785 --for 1ms bar 50 | grep -c 0:)" 2
	exits 2 '--for is for show, notice' simulate tb62785 --for 1 clock
}

test_for_runs_from_the_start_of_the_command() {
	for command in number follow; do
		takes 1000 tb62785 '---- 1234 ----' --for 300 "$command" < <(sleep 1; echo 1234)
	done
	takes 0 tb62785 ---- --for 1h follow </dev/null

	# Bytes that never make a line
	start --for 300 follow </dev/zero
	kill $!
	wait $!
	diff pictures <(picture tb62785 show ----)
}

# until_signal SIGNAL STATUS SPEC FIRST ARGUMENT...: it shows that text first, and dashes last.
until_signal() {
	local status=0

	SPEC=$3 start "${@:5}"
	kill "-$1" $!
	wait $! || status=$?
	same status "$status" "$2"
	diff <(head -n 8 pictures) <(picture "$3" --align right show "$4")
	diff <(grep -v '^[0-9]' pictures | tail -n 8) <(picture "$3" --scroll-step 0 show -- --------)
}

test_a_signal_leaves_dashes() {
	until_signal TERM 0 tb62785 "$(date +%Y)" clock %Y
	# The second zone is a day ahead of the first.
	for zone in UTC+12 UTC-12; do
		TZ=$zone until_signal TERM 0 tb62785 "$(TZ=$zone date +%m%d)" clock %m%d
	done
	until_signal HUP 0 tb62785 42 --for 60000 number 42
	until_signal INT 130 tb62785 3:00 timer 3:00
	until_signal TERM 143 tb62785 0:00 --align left timer
}

test_the_timer_ends_on_time_at_zero() {
	takes 2000 tb62785 '0:02 0:01 0:00' timer 2
	takes 1000 tb62785 '0:01 001 0:00' --blink timer 0:01
	takes 0 tb62785 0:00 timer 0
	takes 1500 tb62785 '0:02 0:01 0:00' timer 1s500ms
}

test_the_timer_writes_its_unit_where_the_seconds_do_not_fit() {
	local spec duration text

	while read -r spec duration text; do
		until_signal TERM 143 "$spec" "$text" timer "$duration"
	done <<-'END'
		tb62785x2 1:30:00 1:30:00
		tb62785 90 1:30
		tb62785 1:30:00 90:00
		tb62785 1:40:00 1h40
		tb62785 1:40:01 1h41
		tb62785 12:00:00 720m
		tb62785 99:00:01 100h
		ltm8522 10:00 10m
		ltm8522 100:00:00 5d
		ltm8522 999999999 Hi
		tb62713x3 45 45s
		tb62713x2 45 45
		tb62785x2 90s 1:30
		tb62785x2 5m 5:00
		tb62785x2 5min 5:00
		tb62785x2 1m30 1:30
		tb62785x2 1h30m 1:30:00
		tb62785x2 1h40 1:40:00
		tb62785x2 1h05s 1:00:05
		tb62785x2 2d 48:00:00
	END
}

test_a_bad_duration_shows_the_forms() {
	local duration

	for duration in '' m 5M 5x -5 1.5 1.5h 1:60 1:5 1: :30 1:00:00:00 ' 5' 1h60 1s5 1d5 5m1h 1h1h \
		1000000000 11575d 99999999999999999999:00 213503982335d; do
		exits 2 '10:00 or 1:30:00 (a bare number is seconds)' simulate tb62785 timer "$duration"
	done
	for duration in 0 0s 5x 25d 2147483648; do
		exits 2 '(a bare number is milliseconds)' simulate tb62785 --for "$duration" show 1
	done
}

test_a_timer_is_held_and_let_go() {
	local drawn

	start --blink timer 3
	kill -USR1 $!
	sleep 0.5
	drawn=$(grep -c 0: pictures)
	sleep 3
	same 'pictures while it is held' "$(grep -c 0: pictures)" "$drawn"
	SECONDS=0
	kill -USR1 $!
	wait $!
	between 'seconds after it was let go' "$SECONDS" 2 5
	diff <(tail -n 8 pictures) <(picture tb62785 show ' 0:00')
}

# A picture is longer than the pipe, whose reader takes over a second for each.
test_a_timer_is_held_while_every_update_is_late() {
	need perl
	mkfifo pipe
	: >pictures
	# shellcheck disable=SC2016 # it is Perl
	perl -e '$| = 1; while (<>) { print; select(undef, undef, undef, 1.1) if /255:/ }' <pipe >pictures &
	perl -e 'fcntl(STDOUT, 1031, 4096) or die "F_SETPIPE_SZ"; exec @ARGV' \
		tb627xx --chain tb62785x256 --simulate --blink timer 3 >pipe &
	until [ "$(grep -c 255: pictures)" -ge 2 ]; do kill -0 $!; sleep 0.02; done
	kill -USR1 $!
	sleep 4
	kill $!
	wait $! && fail 'it has run out'
	same status $? 143
}

test_a_timer_that_counts_up_prints_its_time_without_the_holds() {
	start timer
	until [ "$(grep -c 0: pictures)" = 2 ]; do kill -0 $!; sleep 0.02; done
	kill -USR1 $!
	sleep 2
	kill -INT $!
	wait $! || same status $? 130
	same 'the last line' "$(tail -n 1 pictures)" 0:01
}

# clock_says FORMAT... MESSAGE
clock_says() {
	start --scroll-step 10 clock "${@:1:$#-1}"
	sleep 0.1
	kill $!
	wait $!
	same "clock ${*:1:$#-1}" "$(sed 's/^tb627xx: //' said)" "${*: -1}"
}

test_a_doubtful_clock_format_gets_one_line() {
	clock_says ''
	clock_says %H:%M ''
	clock_says %H%% ''
	clock_says HH:MM "the format 'HH:MM' has no %, so it shows no time; try %H:%M"
	clock_says +%H:%M "the + of '+%H:%M' is shown; only date(1) needs one"
	clock_says 'in %Y' "'in $(date +%Y)' needs more than the line's 4 cells, so it scrolls"
}

test_a_format_that_the_c_library_cannot_do_is_an_error() {
	local status=0

	exits 2 "strftime() cannot do '%N'" simulate tb62785 clock %S.%3N
	exits 2 "strftime() cannot do '%:z'" simulate tb62785 clock %%%H%:z

	# glibc has this one, and musl has not. Neither may show a blank for it.
	timeout --foreground --preserve-status 2 tb627xx --chain tb62785 --simulate clock %l.%M \
		>pictures 2>said || status=$?
	if [ "$status" = 0 ]; then
		holds 'the first picture' "$(head -n 8 pictures)" ┃
	else
		holds 'the error' "$status $(cat said)" "2 tb627xx: this C library's strftime() cannot do '%l'"
	fi
}

ktap_finish
