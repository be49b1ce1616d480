#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Zones, and who has which cell.

. "$(dirname "$0")/../lib/guest.sh"

zones_may_end_inside_a_chip() {
	reads "$D.zone0/num_chars" 5
	say 12.345 "$D.zone0"
	echo right >"$D.zone1/align"
	say 67 "$D.zone1"
	shows '12.34|5 67'
	reads "$D.zone1/segments" '00 7d 07'
	echo 40 >"$D.zone1/segments"
	shows '12.34|5-  '
}
on zones_may_end_inside_a_chip zoned

zones_count_from_the_left_and_a_width_of_0_is_none() {
	same devices "$(cd "$CLASS" && echo *)" \
		'display0 display0.0 display0.1 display0.zone0 display0.zone2'
	say 88888888
	say 12 "$D.zone0"
	say 345 "$D.zone2"
	shows '5888|1234'
}
on zones_count_from_the_left_and_a_width_of_0_is_none sparse

a_zone_has_a_chips_text_attributes_and_no_more() {
	same 'what only a chip has' "$(cd "$D.0" && for file in *; do
		[ -e "$D.zone0/$file" ] || [ -d "$file" ] || echo "$file"
	done | xargs)" 'mode outputs part'
	[ ! -e "$LEDS/display0.zone0::backlight" ]
}
on a_zone_has_a_chips_text_attributes_and_no_more zoned

a_cell_belongs_to_the_line_that_wrote_it_last() {
	echo 100 >"$D.zone0/scroll_step_ms"
	say 123456 "$D.zone0"
	say AAAA "$D.1"
	soon_shows '3456|AAAA'
	reads "$D.zone0/message" 123456
	say EEE "$D.zone1"
	soon_shows '1234|AEEE'
	say Hi "$D.0"
	reads "$D.zone0/message" ''
	reads "$D.1/message" AAAA
	in_seconds 0.3 frames 0
	say 0
	shows '0   |    '
	reads "$D.zone1/message" ''
}
on a_cell_belongs_to_the_line_that_wrote_it_last zoned

# A scroll step on one chip and the end of a notice on the other would take 4 and 3 frames.
what_changes_in_one_tick_shares_frames() {
	needs_exact_clock
	# The second write comes up to some ticks later, so the notice has to last that much longer.
	for ms in $(seq 500 508); do
		echo "$ms" >"$D.zone1/notice_ms"
		for _ in 1 2 3 4; do
			say '' "$D.zone0"
			notice 888 "$D.zone1"
			say 123456 "$D.zone0"
			recount
			sleep 0.6
			shows '2345|6   '
			get "$SIM/frames"
			[ "$GOT" != 4 ] || return 0
		done
	done
	fail "it never took 4 frames, and last $GOT"
}
on what_changes_in_one_tick_shares_frames zoned

ktap_finish
