#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# One chip among its neighbours, the modes, and what an update costs.

. "$(dirname "$0")/../lib/guest.sh"

a_write_to_a_chip_leaves_its_neighbours_alone() {
	any_mode_wakes
	say 1234A5678
	recount
	say Z "$D.1"
	for mode in blank all-on standby normal; do
		echo "$mode" >"$D.1/mode"
	done
	echo 3 >"$LEDS/display0.1::backlight/brightness"
	await "$SIM/duty" '15|3|15'
	sim changes '0|6|0'
	recount
	say 42 "$D.0"
	sim changes '3|0|0'
	shows '42  |[Z]|5678'
	reads "$D/segments" '66 5b 00 00 5a 6d 7d 07 7f'
	reads "$D.2/segments" '6d 7d 07 7f'
}
on a_write_to_a_chip_leaves_its_neighbours_alone mixed

the_chain_scrolls_on_beside_a_taken_chip() {
	echo 100 >"$D/scroll_step_ms"
	say 123456789
	say Hi "$D.0"
	soon_shows 'Hi  |789 '
	soon_shows 'Hi  | 123'
	echo 100 >"$D.0/scroll_step_ms"
	say AAAAE "$D.0"
	await "$SIM/shown" '77777779|*'
}
on the_chain_scrolls_on_beside_a_taken_chip pair

a_write_to_the_chain_takes_all_cells_back() {
	echo 1 >"$D.1/scroll_step_ms"
	say 987654321 "$D.1"
	say 12345678
	recount
	sleep 0.2
	shows '1234|5678'
	sim frames 0
	reads "$D.1/message" ''
	echo right >"$D.1/align"
	shows '1234|5678'
}
on a_write_to_the_chain_takes_all_cells_back pair

a_chain_that_has_lost_all_its_cells_forgets_its_message() {
	say 123456789
	say 1 "$D.0"
	reads "$D/message" 123456789
	say 2 "$D.1"
	reads "$D/message" ''
}
on a_chain_that_has_lost_all_its_cells_forgets_its_message pair

# costs TEXT FRAMES
costs() {
	recount
	say "$1"
	sim frames "$2"
}

an_update_costs_what_its_busiest_chip_needs() {
	costs 12345678 4
	costs 12345678 0
	costs 12345679 1
	costs 02345670 1
	sim clocks 32
	costs 02995600 2
}
on an_update_costs_what_its_busiest_chip_needs pair pair_spi

any_matrix_text_costs_one_frame() {
	costs abc 1
	costs abc 0
	costs xyz 1
}
on any_matrix_text_costs_one_frame matrix

text_and_brightness_survive_every_mode() {
	any_mode_wakes
	say 1234A5678
	echo 7 >"$BACKLIGHT/brightness"
	await "$SIM/duty" '7|7|7'
	for mode in blank all-on standby; do
		echo "$mode" >"$D/mode"
		sim mode "$mode|$mode|$mode"
		reads "$D.2/mode" "$mode"
		[ "$mode" = all-on ] || shows '    |[ ]|    '
		[ "$mode" != all-on ] || sim shown 'ffffffff|##|ffffffff'
		recount
		echo normal >"$D/mode"
		shows '1234|[A]|5678'
		sim duty '7|7|7'
		sim changes '1|1|1'
	done
	refused "$D/mode" off
	reads "$D/mode" normal
}
on text_and_brightness_survive_every_mode mixed

text_written_in_standby_shows_on_waking() {
	any_mode_wakes
	echo standby >"$D/mode"
	costs 87654321 0
	echo normal >"$D/mode"
	shows '8765|4321'
	sim changes '1|1'
	sim frames 11
}
on text_written_in_standby_shows_on_waking pair

a_chip_wakes_right_under_every_reading_of_standby() {
	echo 7 >"$BACKLIGHT/brightness"
	await "$SIM/duty" 7
	for reading in $(seq 0 63); do
		control reading "$reading"
		for modes in normal all-on 'blank normal'; do
			say 1234
			echo standby >"$D/mode"
			say 56.78
			for mode in $modes; do echo "$mode" >"$D/mode"; done
			get "$SIM/shown"
			case $modes:$GOT in all-on:ffffffff | *normal:6dfd077f) ;; *) fail "$reading $modes: $GOT" ;; esac
			sim duty 7
		done
	done
}
on a_chip_wakes_right_under_every_reading_of_standby one

only_the_chain_has_the_chains_attributes() {
	[ -e "$D/refresh_ms" ]
	[ ! -e "$D.0/refresh_ms" ]
	[ ! -e "$D.0/detected_chips" ]
	for device in $D $D.0 $D.1 $BACKLIGHT; do
		same "the parent of $device" "$(basename "$(readlink "$device/device")")" "$DEVICE"
	done
}
on only_the_chain_has_the_chains_attributes pair pair_spi

each_chip_names_its_part() {
	reads "$D.0/part" tb62785
	reads "$D.1/part" tb62713
	[ ! -e "$D/part" ]
}
on each_chip_names_its_part mixed

ktap_finish
