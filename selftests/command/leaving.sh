#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What the command leaves on the display when it ends, with --simulate.

. "$(dirname "$0")/../lib/host.sh"

picture() {
	tb627xx --chain tb62785 --simulate "$@"
}

# ends_in TEXT: the last picture in the file "pictures" is that of the text.
ends_in() {
	picture show -- "$1" >expected
	diff expected <(tail -n "$(wc -l <expected)" pictures) || fail "it has not left '$1'"
}

# once TEXT LEFT
once() {
	picture --scroll-step 1 --once show -- "$1" >pictures
	ends_in "$2"
}

once_leaves_no_part_of_a_number() {
	once 12345 ----
	once -1000 ----
	once 'temp 21.5' ' 21.5'
	once hello ello
	once '12345 C' '-- C'
	once 12:34:56 ----
	once 2030-01-02 ----
	once rpm:1200 1200
}
check once_leaves_no_part_of_a_number

the_end_of_the_input_leaves_none() {
	picture --scroll-step 9000 follow <<<-1000 >pictures
	ends_in ----
	picture --scroll-step 9000 follow <<<'1 2345' >pictures
	ends_in '1 --'
}
check the_end_of_the_input_leaves_none

a_signal_leaves_none() {
	mkfifo output
	tb627xx --chain tb62785 --simulate --scroll-step 9000 show 12345 >output &
	{
		read -r
		kill $!
		cat
	} <output >pictures
	ends_in ----
}
check a_signal_leaves_none

# The input is a socket whose other end goes away with data unread, which resets it.
an_error_leaves_none() {
	need perl
	# shellcheck disable=SC2016 # it is Perl
	perl -MSocket -e 'socketpair(OURS, THEIRS, AF_UNIX, SOCK_STREAM, 0);
		syswrite(OURS, "12345\n"); syswrite(THEIRS, "unread"); close(OURS);
		open(STDIN, "<&THEIRS"); exec(@ARGV)' \
		tb627xx --chain tb62785 --simulate --scroll-step 9000 follow >pictures 2>log || :
	holds 'the error' "$(cat log)" 'cannot read standard input'
	ends_in ----
}
check an_error_leaves_none

a_text_that_was_told_not_to_scroll_stays_as_it_is_cut() {
	picture --scroll-step 0 follow <<<12345 >pictures
	ends_in 1234
	picture --scroll-step 0 --once show 12345 >pictures
	ends_in 1234
}
check a_text_that_was_told_not_to_scroll_stays_as_it_is_cut

ktap_finish
