#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Probe and unbind.

. "$(dirname "$0")/../lib/guest.sh"

# First, since it brings the boards "pair" and "one" with it.
add_board bad

# left_in WORD...: random shift registers, and chips that an earlier owner left so.
left_in() {
	control scramble 7
	for word; do
		control force 0 "$word"
		control force 1 "$word"
	done
	control clear
}

# probe_shows_only_blank CHANGES: a lit chip changes once, to dark; a dark one never.
probe_shows_only_blank() {
	bind
	shows '    |    '
	sim changes "$1"
	say 12345678
	shows '1234|5678'
	sim duty '15|15'
	unbind
	sim faults none
}

probe_copes_with_any_state() {
	# A chip that only Normal wakes shows its old data for one frame.
	left_in 1000 2201 4000
	probe_shows_only_blank '2|2'

	any_mode_wakes
	left_in 4000
	probe_shows_only_blank '0|0'
	left_in 3000 200f
	probe_shows_only_blank '1|1'
	left_in 1000 2000
	probe_shows_only_blank '0|0'
	left_in 4001
	probe_shows_only_blank '0|0'
}
on_unbound probe_copes_with_any_state pair pair_spi pair_spi_gpio

a_default_message_is_the_first_picture() {
	bind
	shows 'HELL|O 1.5'
	sim changes '1|1'
	reads "$D/message" 'HELLO 1.5'
}
on_unbound a_default_message_is_the_first_picture greeting

unbinding_while_scrolling_leaves_standby() {
	for _ in 1 2 3 4 5; do
		echo 1 >"$D/scroll_step_ms"
		echo timer >"$BACKLIGHT/trigger"
		say 1234567890
		await_frames 20
		unbind
		sim mode 'standby|standby'
		in_seconds 0.05 clocks 0
		same 'the class' "$(ls "$CLASS")" ''
		bind
	done
}
on unbinding_while_scrolling_leaves_standby pair pair_spi

the_modules_answer_to_the_devices_alias() {
	local alias

	needs_modular_driver
	alias=$(sed -n 's/^MODALIAS=//p' "${DRIVER%/drivers/*}/devices/$DEVICE/uevent")
	rmmod tb627xx-gpio tb627xx-spi
	modprobe "$alias"
	bind_quiet
	modprobe -a tb627xx-gpio tb627xx-spi
}
on_unbound the_modules_answer_to_the_devices_alias pair matrix module pair_spi module_spi sisters \
	ltm8328 mm5450 five five_spi

# A good display0 is bound on another board, for the bad one to collide with.
a_bad_device_tree_fails_with_its_cause() {
	local before

	plug pair
	before=$(ls "$CLASS" "$LEDS")
	echo "display-$VARIANT" 2>/dev/null >"$DRIVER/bind" && fail "it was bound"
	logged "$CAUSE"
	same 'what is registered' "$(ls "$CLASS" "$LEDS")" "$before"
	control clear
	bind
}
while read -r VARIANT CAUSE; do
	on a_bad_device_tree_fails_with_its_cause one
done <<'END'
length_0 toshiba,chain-length is 0, but must be 1 to 256
length_257 toshiba,chain-length is 257, but must be 1 to 256
length_empty toshiba,chain-length must be one number
module_chain toshiba,chain-length is 2, but must be 1 to 1
reg_range chip@2: reg is 2, but must be 0 to 1
reg_twice reg 1 is repeated
reg_missing chip: reg is missing
no_load load-gpios is missing
pin_used load-gpios names a pin that is in use
slash label "a/b" holds a slash
escape label holds a control character
message linux,default-message must be a string of at most 4095 bytes
dots label ".." starts with a dot
label_long label must be a string of 1 to 48 bytes
taken label "display0" is taken
taken_chip label "display0.0" is taken
digits toshiba,digits is 5, but must be 0 to 4
map_twice toshiba,segment-map must hold each of 0 to 7 once
map_short toshiba,segment-map must hold each of 0 to 7 once
zones_wide toshiba,zone-widths adds up to 9 cells, but the chain has 8
zones_huge toshiba,zone-widths adds up to 4294967297 cells
zones_empty toshiba,zone-widths must be 1 to 64 numbers
order_twice toshiba,digit-order must hold different numbers from 0 to 3
output_twice chip@0: output 3 is used twice
output_range digit@0: output 255 is out of range; a tb62785 has 0 to 31
output_led led@5: output 5 is also a segment
digit_short digit@0: segments must be 7 or 8 outputs
digit_missing digit@0 is missing
digit_fifth digit@4: reg is 4, but must be 0 to 3
digits_loose digits belongs under a chip node
digits_matrix a tb62713 has no digits
rotation rotation is 90, but must be 0 or 180
rotated_matrix chip 1 is a tb62713, whose characters cannot be turned
brightness default-brightness is 16, but must be 0 to 15
frequency clock-frequency must be at least 10000
part compatible names no part that can be chained to a tb62785
colon_range toshiba,colon is 3, but there is no such digit with a point's output
colon_twice output 6 is used twice
colon_long colon must be 1 or 2 outputs
colon_led output 7 is also a segment
lists_differ data-gpios has 2 pins and enable-gpios 3; give one list a pin for each
list_long data-gpios has 9 pins and enable-gpios 0; give one list a pin for each of up to 8
list_twice data-gpios names a pin that is in use
no_enable the mm5451 has no ENABLE; give each chip a pin in data-gpios
led_loose led@0: a LED belongs under a chip node
led_range led@20: reg is 32, but must be 0 to 31
led_twice reg 1 is repeated
led_matrix a tb62713 has no single LEDs
END

ktap_finish
