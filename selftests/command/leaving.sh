#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the command leaves on the display when it ends, with --simulate.

. "$(dirname "$0")/../lib/host.sh"

# ends_in TEXT: the last picture in the file "pictures" is that of the text.
ends_in() {
	picture tb62785 show -- "$1" >expected
	tail -n "$(wc -l <expected)" pictures | diff expected - || fail "it has not left '$1'"
}

# once TEXT LEFT
once() {
	picture tb62785 --scroll-step 1 --once show -- "$1" >pictures
	ends_in "$2"
}

test_once_leaves_no_part_of_a_number() {
	for text in 12345 -1000 12:34:56 2030-01-02 1.25e-100 0x1F4000 '1 234 567' '12345 67'; do
		once "$text" ----
	done
	once 'temp 21.5' ' 21.5'
	once hello ello
	once '12345 C' '-- C'
	once rpm:1200 1200
}

test_the_end_of_the_input_leaves_none() {
	for text in -1000 1200k 1.234e-5 '1 2345'; do
		picture tb62785 --scroll-step 9000 follow <<<"$text" >pictures
		ends_in ----
	done
	picture tb62785 --scroll-step 9000 follow <<<21.5°C >pictures
	ends_in 21.5°
}

# The shell's RTMIN is one that musl keeps for itself, and lets no program catch.
test_any_signal_that_ends_it_leaves_none() {
	for signal in HUP INT QUIT USR2 PIPE ALRM TERM STKFLT XCPU XFSZ VTALRM PROF IO PWR RTMIN+1 RTMAX; do
		start --scroll-step 9000 show 12345
		kill -s "$signal" $!
		wait $! || fail "the status after SIG$signal is $?"
		ends_in ----
	done
}

test_the_seam_of_a_text_with_no_gap_is_no_end() {
	start --scroll-step 700 --scroll-gap 0 show '12 34'
	soon eval '(ends_in 3412)'
	kill $!
	wait $!
	ends_in ----
}

# a_signal_ends_it_while_nobody_reads_its_output OPTION: that option of env says how it inherits
# SIGALRM. The pictures fill the pipe, or else the complaints about the input do.
a_signal_ends_it_while_nobody_reads_its_output() {
	[ -p unread ] || mkfifo unread
	for input in 'seq 99999' 'yes abc'; do
		$input | env "$1" tb627xx --chain tb62785 --simulate number 1<>unread 2>&1 &
		sleep 1
		kill $!
		timeout 5 tail -s 0.1 --pid $! -f /dev/null || { kill -9 $!; fail "$input: it lives on"; }
	done
}
for how in default ignore block; do
	check a_signal_ends_it_while_nobody_reads_its_output "--$how-signal=ALRM"
done

test_an_alarm_that_is_inherited_as_ignored_or_blocked_changes_nothing() {
	for how in ignore block; do
		INHERIT=--$how-signal=ALRM start --for 1m show 42
		kill -ALRM $!
		sleep 0.5
		ends_in 42
		kill $!
		wait $!
		ends_in ----
	done
}

test_other_signals_change_nothing() {
	start --for 1m show 42
	for signal in USR1 CHLD CONT TTOU URG WINCH; do kill -s "$signal" $!; done
	sleep 0.5
	ends_in 42
	kill $!
	wait $!
}

# suspended SIGNAL LEFT SHOWN ARGUMENT...
suspended() {
	start "${@:4}"
	for _ in 1 2; do
		kill -s "$1" $!
		soon grep '(stopped)' /proc/$!/status
		ends_in "$2"
		kill -CONT $!
		soon eval "(ends_in '$3')"
	done
	kill -9 $!
	wait $! 2>/dev/null || :
}

test_ctrl_z_leaves_what_an_exit_would_until_it_goes_on() {
	# The kernel stops only a job of a shell that could let it go on.
	set -m
	suspended TSTP ---- 42 --for 1m show 42
	suspended TSTP ---- "$(date +%Y)" clock %Y
	suspended TTIN ---- 1234 --scroll-step 60000 show 12345
	suspended TSTP '' 42 --for 1m notice 42
	mkfifo silence
	suspended TSTP '' 1234 identify <>silence
}

# The input is a socket whose other end goes away with data unread, which resets it.
test_an_error_leaves_none() {
	need perl
	# shellcheck disable=SC2016 # it is Perl
	perl -MSocket -e 'socketpair(OURS, THEIRS, AF_UNIX, SOCK_STREAM, 0);
		syswrite(OURS, "12345\n"); syswrite(THEIRS, "unread"); close(OURS);
		open(STDIN, "<&THEIRS"); exec(@ARGV)' \
		tb627xx --chain tb62785 --simulate --scroll-step 9000 follow >pictures 2>log || :
	holds 'the error' "$(cat log)" 'cannot read standard input'
	ends_in ----
}

test_a_text_that_was_told_not_to_scroll_stays_as_it_is_cut() {
	picture tb62785 --scroll-step 0 follow <<<12345 >pictures
	ends_in 1234
	picture tb62785 --scroll-step 0 --once show 12345 >pictures
	ends_in 1234
}

ktap_finish
