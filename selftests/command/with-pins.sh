#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command on GPIO controllers with ways of their own.

. "$(dirname "$0")/../lib/guest.sh"

# This board's lines have no names, but its label is a Raspberry Pi 5's.
a_pis_lines_have_their_usual_names() {
	tb627xx --chain tb62785x2 --data GPIO0 --clock GPIO1 --load pinctrl-rp1:GPIO2 show 12345
	shows '1234|5   '
	exits 1 "no GPIO line is named 'GPIO9'" \
		tb627xx --chain tb62785x2 --data GPIO0 --clock GPIO1 --load GPIO9 off
}
on_unbound a_pis_lines_have_their_usual_names posted

# The model's faults are the point.
posted_writes_shorten_no_pulse() {
	set -- --chain tb62785x2 --load 2
	[ "$DEVICE" = display-posted ] || set -- --chain ltm8522
	tb627xx "$@" --gpiochip pinctrl-rp1 --data 0 --clock 1 show 123
	await "$SIM/shown" '065b4f00*'
}
on_unbound posted_writes_shorten_no_pulse posted posted_module

a_strict_controllers_refusal_is_explained() {
	exits 1 'has another function, such as SPI; turn that off' \
		tb627xx --chain tb62785 --gpiochip sim-strict --data 0 --clock 1 --load 2 off
	sim clocks 0
}
on_unbound a_strict_controllers_refusal_is_explained strict

ktap_finish
