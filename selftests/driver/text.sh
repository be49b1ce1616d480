#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What a message shows.

. "$(dirname "$0")/../lib/guest.sh"

two_chips_show_their_halves_in_order() {
	say 12345678
	shows '1234|5678'
	sim words '226d 2206 237d 235b 2407 244f 257f 2566'
}
on two_chips_show_their_halves_in_order pair pair_spi pair_spi_gpio sleepy

# gives BYTES PICTURE: BYTES is as printf's %b takes it.
gives() {
	printf %b "$1" >"$D/message"
	shows "$2"
}

points_fold_into_the_digit_before() {
	gives 12.34 12.34
	gives 12:34 12.34
	gives 1,5 '1.5  '
	gives 0...9 '0. . .9'
	gives .5 ' .5  '
	echo 1 >"$D/scroll_step_ms"
	gives 0000. 0000.
	in_seconds 0.2 frames 0
}
on points_fold_into_the_digit_before one

text_is_utf8_or_latin1() {
	gives '21°C' '21*C'
	gives '21\0260C' '21*C'
	gives '\0357\0273\02771234\r\n' 1234
	gives 'ÉE\0314\0201\0311' 'EEE '
	gives '−1–2' -1-2
	gives '1\t\0302\02402' '1  2'
	gives '1\0000\00332' '1  2'
	gives '€😀1' '??1 '
	gives B0D8 b0d8
	gives '21℃' '21*C'
	gives '١٢٣' '123 '
}
on text_is_utf8_or_latin1 one

short_text_is_padded_and_aligned() {
	say Hi
	shows 'Hi  |    '
	reads "$D/align" left
	echo right >"$D/align"
	shows '    |  Hi'
	echo center >"$D/align"
	shows '   H|i   '
	say 1.23
	shows '  1.2|3   '
	refused "$D/align" middle
	reads "$D/align" center
}
on short_text_is_padded_and_aligned pair

a_lone_newline_clears() {
	say 12345678
	shows '1234|5678'
	echo >"$D/message"
	shows '    |    '
	same message "$(od -An -c "$D/message" | tr -d ' ')" '\n'
}
on a_lone_newline_clears pair pair_spi

a_message_reads_back_as_written() {
	printf '%%s%%n\033[2J\000é\260\r\n' >"$TMP/text"
	cat "$TMP/text" >"$D/message"
	cmp "$TMP/text" "$D/message"
	printf 12 >"$D/message"
	same message "$(od -An -c "$D/message" | tr -d ' ')" '12\n'
}
on a_message_reads_back_as_written one

a_message_of_4096_bytes_is_refused() {
	local longest

	longest=1234$(repeat 4091 8)
	echo 0 >"$D/scroll_step_ms"
	printf %s "$longest" >"$TMP/text"
	dd if="$TMP/text" of="$D/message" bs=8192 status=none
	shows 1234
	refused "$D/message" "$(repeat 4096 5)"
	refused "$D/message" "$(repeat 5000 5)"
	shows 1234
	cmp "$TMP/text" "$D/message"
}
on a_message_of_4096_bytes_is_refused one

long_text_scrolls_and_wraps() {
	reads "$D/scroll_step_ms" 500
	echo 250 >"$D/scroll_step_ms"
	say 12.345
	shows 12.34
	for picture in 2.345 '345 ' '45  ' '5   ' '   1' '  12.' ' 12.3' 12.34; do
		soon_shows "$picture"
	done
	reads "$D/scroll_gap" 3
	refused "$D/scroll_gap" 4096
	echo 0 >"$D/scroll_gap"
	for picture in 2.345 3451 4512. 512.3 12.34; do
		soon_shows "$picture"
	done
	echo 0 >"$D/scroll_step_ms"
	in_seconds 0.6 frames 0
	refused "$D/scroll_step_ms" -1
	refused "$D/scroll_step_ms" 4294967296
	reads "$D/scroll_step_ms" 0
}
on long_text_scrolls_and_wraps one

a_text_that_is_written_again_scrolls_on() {
	needs_exact_clock
	for last in 0 1 2 3 4 5 6 7 8 9; do
		echo 500 >"$D/scroll_step_ms"
		say "192.168.1.1$last"
		sleep 0.27
	done
	shows 8.1.19
	say 192.168.1.1A
	shows 8.1.1A
	say 192.168.1.1E
	shows 192.1
}
on a_text_that_is_written_again_scrolls_on one

a_reading_that_changes_its_length_scrolls_on() {
	needs_exact_clock
	for reading in 12480.5 12480.25 12480.5 12480.25; do
		say "$reading"
		sleep 0.3
	done
	shows 480.2
}
on a_reading_that_changes_its_length_scrolls_on one

a_pause_holds_the_start_and_the_end() {
	needs_exact_clock
	reads "$D/scroll_pause_ms" 0
	echo 100 >"$D/scroll_step_ms"
	echo 1000 >"$D/scroll_pause_ms"
	say 123456
	sleep 1
	shows 1234
	sleep 1.2
	shows 3456
	soon_shows '456 '
}
on a_pause_holds_the_start_and_the_end one

a_matrix_shows_points_as_characters() {
	say 1.5
	shows '[1]|[.]|[5]'
	say 'é°'
	shows '[e]|[o]|[ ]'
	reads "$D/num_chars" 3
	[ ! -e "$D/map_seg7" ]
}
on a_matrix_shows_points_as_characters matrix

a_mixed_chain_is_one_line() {
	reads "$D/num_chars" 9
	reads "$D.1/num_chars" 1
	say 1234.A5678
	shows '1234.|[A]|5678'
	say 1234A.5
	shows '1234|[A]| .5  '
	echo right >"$D/align"
	say 12.345
	shows '    |[1]|2.345'
	say 1.234
	shows '    |[ ]|1.234'
}
on a_mixed_chain_is_one_line mixed

the_longest_chain_shows_every_digit() {
	reads "$D/num_chars" 1024
	say "1$(repeat 1022 8)2"
	shows "1888|$(repeat 254 8888 '|')|8882"
	sim frames 4
	sim clocks $((4 * 16 * 256))
	reads "$D/segments" "06 $(repeat 1022 7f ' ') 5b"
}
on the_longest_chain_shows_every_digit long

the_longest_matrix_chain_takes_one_frame() {
	say "A$(repeat 254 x)Z"
	sim shown "41|$(repeat 254 78 '|')|5a"
	sim frames 1
}
on the_longest_matrix_chain_takes_one_frame long_spi

a_new_map_shows_at_once() {
	say 1212
	same 'the size of the map' "$(wc -c <"$D/map_seg7")" 128
	remap "$D" 49 '\0100'
	shows -2-2
	cmp "$TMP/map" "$D/map_seg7"
	refused "$D/map_seg7" short
	refused "$D/map_seg7" "$(repeat 129 x)"
	shows -2-2
}
on a_new_map_shows_at_once one

a_control_code_shows_its_entry_in_the_map() {
	gives '\01\02\03\0177\01\04' '    |[ ]|    '
	remap "$D" 1 '\01\0111\0\010'
	remap "$D" 127 '\0100'
	sim shown '01490040|20|08000000'
}
on a_control_code_shows_its_entry_in_the_map mixed

segments_are_raw_cells() {
	say 1.234A
	reads "$D/segments" '86 5b 4f 66 41 00 00 00 00'
	echo '1 0x02 fF 80 7e 49' >"$D/segments"
	sim shown '0102ff80|7e|49000000'
	reads "$D/message" ''
	echo right >"$D/align"
	for bad in 100 zz '1 2 3 4 5 6 7 8 9 a' -1 0x; do
		refused "$D/segments" "$bad"
	done
	sim shown '0102ff80|7e|49000000'
	echo >"$D/segments"
	shows '    |[ ]|    '
}
on segments_are_raw_cells mixed

ktap_finish
