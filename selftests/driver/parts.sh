#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The sister parts.

. "$(dirname "$0")/../lib/guest.sh"

a_tb62709_shares_a_chain_with_a_tb62785() {
	say 1.2345678
	shows '1.234|5678'
	reads "$D.0/part" tb62709
	reads "$D.1/part" tb62785
}
on a_tb62709_shares_a_chain_with_a_tb62785 sisters

four_digits_start_at_output_0() {
	reads "$D.0/part" "${DEVICE#display-}"
	say 12.34
	sim shown 06db4f6600
}
on four_digits_start_at_output_0 ltm8328 mm5450

an_ltm8328_has_two_leds() {
	same LEDs "$(cd "$LEDS" && echo display0.0::output*)" \
		'display0.0::output-32 display0.0::output-33'
	echo 1 >"$LEDS/display0.0::output-33/brightness"
	await "$SIM/shown" 0000000002
	echo all-on >"$D/mode"
	sim shown ffffffff03
}
on an_ltm8328_has_two_leds ltm8328

an_mm5451_drives_five_digits_and_drops_no_point() {
	reads "$D/num_chars" 5
	say 88888
	sim shown ffffffff07
	# 0x06, 0x08 and 0x6d, seven bits apart
	say 1.5
	sim shown 06441b0000
	reads "$D/segments" '06 08 6d 00 00'
}
on an_mm5451_drives_five_digits_and_drops_no_point five five_spi

an_mm5451_cannot_share_an_spi_bus() {
	bind_fails 'the mm5451 has no ENABLE, and cannot share its bus'
}
on_unbound an_mm5451_cannot_share_an_spi_bus crowded_spi

ktap_finish
