#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Errors of the bus.

. "$(dirname "$0")/../lib/guest.sh"

logged_at_most() {
	between 'lines in the log' "$(warnings | grep -c 'cannot write')" 0 "$1"
}

a_bus_error_at_any_frame_gives_no_load() {
	for frame in 0 1 2 3; do
		say 11111111
		recount
		control fail "$frame" 1 $((frame * 9 + 5))
		refused "$D/message" 23456789 'Input/output error'
		sim frames "$frame"
		logged 'cannot write to the chips'
		say 23456789
		shows '2345|6789'
	done
}
on a_bus_error_at_any_frame_gives_no_load pair_spi pair_loop

# Each of these frames is at least three transfers.
an_error_within_a_long_frame_gives_no_load() {
	for transfer in 0 1 2; do
		say 1
		recount
		control fail "$transfer" 1 100
		refused "$D/message" 2 'Input/output error'
		sim frames 0
		logged_at_most 1
		say 2
		await "$SIM/shown" '5b000000|00000000|*|00000000'
	done
}
on an_error_within_a_long_frame_gives_no_load long_loop long_short_messages

a_bus_error_while_waking_shows_nothing_wrong() {
	[ "$VARIANT" != 'any mode wakes' ] || any_mode_wakes
	for frame in 0 1 2 3 4 5 6 7 8 9 10; do
		say 87654321
		echo standby >"$D/mode"
		say 12345678
		recount
		control fail "$frame" 1 32
		refused "$D/mode" normal 'Input/output error'
		sim frames "$frame"
		echo normal >"$D/mode"
		shows '1234|5678'
		[ "$VARIANT" != 'any mode wakes' ] || sim changes '1|1'
	done
	logged_at_most 11
}
for VARIANT in 'any mode wakes' 'only normal wakes'; do
	on a_bus_error_while_waking_shows_nothing_wrong pair_spi pair_loop
done
VARIANT=

a_dead_bus_is_logged_once_and_repaired_by_refresh() {
	control fail 0 1000000 7
	echo 1 >"$D/refresh_ms"
	refused "$D/message" 12345678 'Input/output error'
	sleep 0.5
	sim frames 0
	logged 'cannot write to the chips'
	control fail 0 0 0
	soon_shows '1234|5678'
}
on a_dead_bus_is_logged_once_and_repaired_by_refresh pair_spi pair_loop

# Refreshes are off. The bus fails for three seconds, and nobody writes afterwards.
a_failed_update_is_tried_each_second_until_it_succeeds() {
	local picture='1234|5678' duty='15|15'

	needs_exact_clock
	say 12345678
	[ "$VARIANT" != expiry ] || echo 200 >"$D/expire_ms"
	recount
	control fail 0 1000000 1
	case $VARIANT in
	write) refused "$D/message" 87654321 'Input/output error' && picture='8765|4321' ;;
	expiry) picture='----|----' ;;
	brightness) echo 3 >"$BACKLIGHT/brightness" && duty='3|3' ;;
	resume) suspend_devices && control clear ;;
	esac
	sleep 3.5
	reads_between "$SIM/clocks" 3 4
	logged 'cannot write to the chips'
	control fail 0 0 0
	sleep 1.1
	shows "$picture"
	sim duty "$duty"
	in_seconds 2 clocks 0
}
for VARIANT in write expiry brightness resume; do
	on a_failed_update_is_tried_each_second_until_it_succeeds pair_spi
done
VARIANT=

the_last_update_is_tried_again() {
	echo 9000 message 21.5 >"$D/expire_ms"
	control fail 0 2 1
	unbind
	sim mode 'standby|standby'
	logged 'cannot write to the chips'
}
on the_last_update_is_tried_again pair_spi

a_bus_error_in_probe_leaves_nothing() {
	control fail 0 1000000 7
	bind_fails 'cannot write to the chips'
	sim frames 0
	same 'the class' "$(ls "$CLASS")" ''
}
on_unbound a_bus_error_in_probe_leaves_nothing pair_spi pair_loop

a_gpio_error_gives_no_load() {
	needs_gpio_errors
	control fail 40 1 0
	refused "$D/message" 12345678 'Input/output error'
	sim frames 1
	logged_at_most 1
	say 12345678
	shows '1234|5678'
}
on a_gpio_error_gives_no_load pair sleepy two_expanders

ktap_finish
