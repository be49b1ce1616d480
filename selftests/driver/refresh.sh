#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The display heals itself.

. "$(dirname "$0")/../lib/guest.sh"

refresh_changes_nothing_on_healthy_chips() {
	say 1234A5678
	echo standby >"$D.0/mode"
	echo 4 >"$LEDS/display0.2::backlight/brightness"
	await "$SIM/duty" '*|4'
	recount
	echo 1 >"$D/refresh_ms"
	await_frames 70
	sim changes '0|0|0'
	sim mode 'standby|normal|normal'
}
on refresh_changes_nothing_on_healthy_chips mixed

the_default_period_heals_a_brown_out() {
	needs_exact_clock
	bind
	reads "$D/refresh_ms" 1000
	refused "$D/refresh_ms" often
	say 12345678
	control brown-out 1
	shows '1234|    '
	sleep 2
	shows '1234|5678'
}
on_unbound the_default_period_heals_a_brown_out pair

a_replugged_chain_heals_while_text_scrolls() {
	needs_exact_clock
	echo 30 >"$D/scroll_step_ms"
	say 123456789
	echo 400 >"$D/refresh_ms"
	for seed in 1 2 3; do
		control scramble "$seed"
		sleep 0.8
		sim mode 'normal|normal'
		sim duty '15|15'
		sim scan '4|4'
		soon_shows '1234|5678'
		# A scramble in the middle of a frame makes its words random.
		control clear
	done
}
on a_replugged_chain_heals_while_text_scrolls pair pair_spi

without_refresh_static_text_makes_no_traffic() {
	say 12345678
	in_seconds 1.5 clocks 0
	sim calls 0
	shows '1234|5678'
}
on without_refresh_static_text_makes_no_traffic pair

ktap_finish
