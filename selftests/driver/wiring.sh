#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The device tree's wiring properties.

. "$(dirname "$0")/../lib/guest.sh"

a_reversed_chain_has_chip_0_on_the_right() {
	say 12345678
	shows '5678|1234'
	reads "$D/segments" '06 5b 4f 66 6d 7d 07 7f'
	say Hi "$D.0"
	shows 'Hi  |1234'
}
on a_reversed_chain_has_chip_0_on_the_right backwards

reversed_digits_have_dig_0_on_the_right() {
	say 1.2345678
	shows '4321.|8765'
}
on reversed_digits_have_dig_0_on_the_right mirrored

three_reversed_digits_show_123_whole() {
	reads "$D/num_chars" 3
	say 123
	shows '321 '
	sim scan 3
}
on three_reversed_digits_show_123_whole three

a_segment_map_moves_each_segment() {
	echo 01 40 80 06 >"$D/segments"
	sim shown 0280010c
	reads "$D/segments" '01 40 80 06'
}
on a_segment_map_moves_each_segment mapped

a_chip_node_overrides_the_chain() {
	reads "$D/num_chars" 7
	say 1234511
	sim shown '065b0000|6d664f00|0c0c0000'
	sim duty '5|5|9'
	reads "$LEDS/display0.2::backlight/brightness" 9
}
on a_chip_node_overrides_the_chain varied

a_label_names_the_devices() {
	bind
	say 42 "$CLASS/front panel.1"
	shows '    |42  '
	[ -e "$LEDS/front panel::backlight" ]
	[ -e "$LEDS/front panel.1::backlight" ]
}
on_unbound a_label_names_the_devices named

a_second_display_gets_the_next_name() {
	plug one
	bind
	say 1234 "$CLASS/display1"
	shows 1234
}
on a_second_display_gets_the_next_name pair

digits_may_be_in_any_order() {
	reads "$D/num_chars" 6
	say 1.23456.
	shows '241.3|6 .5 '
	sim scan '4|3'
	reads "$D/segments" '86 5b 4f 66 6d fd'
	reads "$D.1/outputs" 16,17,18,19,20,21,22,23/0,1,2,3,4,5,6,15
}
on digits_may_be_in_any_order shuffled

any_output_may_drive_any_segment() {
	say 1.23.
	# The 2 and the LED, the 3 and its point, and a 1 and its point from output 34 down.
	sim shown dbcf000803
	say 12.
	reads "$D/segments" '06 5b 80'
	reads "$D.0/outputs" 34,33,32,31,30,29,28,27/0,1,2,3,4,5,6/8,9,10,11,12,13,14,15
}
on any_output_may_drive_any_segment routed

upside_down_a_point_lights_on_the_next_digit() {
	say 12.34.5678
	# From the right, each turned: 8, 7, 6, 5 with the point before it, and so on.
	sim shown '7f386fed|74f95b30'
	reads "$D/segments" '06 db 4f e6 6d 7d 07 7f'
	say 1.1.1. "$D.zone0"
	sim shown '7f386fed|f4b0b030'
	echo right >"$D/align"
	say 7.
	reads "$D/segments" '00 00 00 00 00 00 87 00'
}
on upside_down_a_point_lights_on_the_next_digit turned

a_colon_is_never_a_point() {
	echo 0 >"$D/scroll_step_ms"
	say 12:34
	sim shown 06db4f66
	reads "$D/segments" '06 5b:4f 66'
	reads "$D.0/outputs" 0,1,2,3,4,5,6/8,9,10,11,12,13,14:15/16,17,18,19,20,21,22/24,25,26,27,28,29,30
	say 29.65
	shows 29_6
	echo '3f bf: 3f' >"$D/segments"
	sim shown 3fbf3f00
	echo 'bf bf bf' >"$D/segments"
	shows '000 '
	refused "$D/segments" '3f: 3f'
}
on a_colon_is_never_a_point colon

a_colon_may_have_two_outputs_beside_the_point() {
	say 1:2:34
	sim shown 865b4f6603
	say 12.34
	sim shown 06db4f6600
}
on a_colon_may_have_two_outputs_beside_the_point colon_dots

# Upright it follows each chip's first digit, which is then the last.
a_colon_stays_between_its_digits_upside_down() {
	say 88:888:8
	reads "$D/segments" '7f 7f:7f 7f 7f:7f'
	sim shown 'ff7f7f00|ff7f7f00'
}
on a_colon_stays_between_its_digits_upside_down colon_turned

ktap_finish
