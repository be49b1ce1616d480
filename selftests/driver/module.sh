#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The 3-digit start-bit module.

. "$(dirname "$0")/../lib/guest.sh"

# module_shows PICTURE [SPARE_PINS]
module_shows() {
	to_hex "$1"
	sim shown "$HEX${2:-0000}"
}

text_and_then_blank_each_show_at_once() {
	reads "$D/num_chars" 3
	say 123
	module_shows 123
	sim frames 1
	say ''
	module_shows '   '
	say 9°.1
	module_shows '9*.1'
	recount
	say 9°.1
	sim clocks 0
}
on text_and_then_blank_each_show_at_once module module_bare module_spi

the_clock_is_capped_at_500_khz_and_ends_low() {
	say 123
	reads_between "$SIM/least_period_ns" 2000 1000000
	get "$SIM/levels"
	same CLOCK $((GOT & 2)) 0
}
on the_clock_is_capped_at_500_khz_and_ends_low module_bare module_spi

the_backlight_is_on_or_off() {
	say 123
	reads "$BACKLIGHT/max_brightness" 1
	echo 0 >"$BACKLIGHT/brightness"
	await "$SIM/shown" 0000000000
	echo 1 >"$BACKLIGHT/brightness"
	await "$SIM/shown" 065b4f0000
}
on the_backlight_is_on_or_off module

the_spare_pins_are_leds_and_obey_the_modes() {
	echo 1 >"$LEDS/display0.0::output-33/brightness"
	say 123
	module_shows 123 0002
	echo all-on >"$D/mode"
	module_shows 8.8.8. 0102
	for mode in blank standby; do
		echo "$mode" >"$D/mode"
		module_shows '   '
	done
	echo normal >"$D/mode"
	module_shows 123 0002
	unbind
	module_shows '   '
}
on the_spare_pins_are_leds_and_obey_the_modes module

# cut_at CLOCKS TEXT: leaves the module in the middle of that frame.
cut_at() {
	control fail 0 1000 "$1"
	say "$2" 2>/dev/null && fail "the cut frame gave no error"
	:
}

refresh_mends_a_frame_cut_at_any_clock() {
	for clocks in $(seq 35); do
		echo 0 >"$D/refresh_ms"
		say 456
		cut_at "$clocks" 1.23
		control fail 0 0 0
		recount
		echo 20 >"$D/refresh_ms"
		await "$SIM/clocks" '[1-9]*'
		echo 0 >"$D/refresh_ms"
		module_shows 1.23
	done
	warnings >/dev/null
}
on refresh_mends_a_frame_cut_at_any_clock module_spi

probe_mends_a_frame_cut_at_any_clock() {
	for clocks in $(seq 35); do
		cut_at "$clocks" 7.65
		control fail 0 1000 0
		unbind
		control fail 0 0 0
		bind_quiet
		module_shows '   '
		say 123
		module_shows 123
	done
	warnings >/dev/null
}
on probe_mends_a_frame_cut_at_any_clock module_spi

probe_mends_a_scrambled_module() {
	for seed in $(seq 20); do
		control scramble "$seed"
		bind
		module_shows '   '
		say 1.23
		module_shows 1.23
		unbind
	done
}
on_unbound probe_mends_a_scrambled_module module module_bare

other_traffic_does_not_reach_the_module() {
	local bus="${DEVICE#spi}"

	bus=${bus%.0}
	needs /sys/bus/spi/drivers/spidev CONFIG_SPI_SPIDEV
	echo "${DEVICE%.0}.1" >/sys/bus/spi/drivers/spidev/bind
	[ -c "/dev/spidev$bus.1" ] || skip '/dev is not a devtmpfs'
	say 123
	recount
	dd if=/dev/urandom of="/dev/spidev$bus.1" bs=7 count=50 status=none
	sim changes 0
	say 456
	module_shows 456
}
on other_traffic_does_not_reach_the_module module_spi

ktap_finish
