#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317 # the cases are called by name
#
# Clock speeds, a shared bus and readback.

# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

the_spi_clock_is_capped_at_10_mhz() {
	say 1234
	sim least_period_ns 100
}
on the_spi_clock_is_capped_at_10_mhz fast_spi

the_gpio_clock_keeps_to_its_frequency() {
	say 1234
	shows 1234
	get "$SIM/least_period_ns"
	between 'the period at 20 kHz' "$GOT" 50000 5000000
}
on the_gpio_clock_keeps_to_its_frequency slow

another_device_on_the_bus_corrupts_nothing() {
	local round=0

	echo "${DEVICE%.0}.1" >/sys/bus/spi/drivers/spidev/bind
	say 11111111
	recount
	background dd if=/dev/urandom of="$(echo /dev/spidev*)" bs=3
	await "$SIM/clocks" '[1-9]*'
	# Until the neighbour, too, has sent its three bytes a hundred times.
	while get "$SIM/clocks"; [ "$round" -lt 150 ] || [ "$GOT" -lt $((round * 8 * 32 + 2400)) ]; do
		say 22222222
		say 11111111
		round=$((round + 1))
		sim shown '06060606|06060606'
		sim changes "$((round * 8))|$((round * 8))"
		[ "$round" != 3000 ] || fail "the neighbour hardly talked"
	done
	sim frames $((round * 8))
	kill $!
	wait
}
on another_device_on_the_bus_corrupts_nothing pair_spi pair_spi_gpio

readback_counts_on_either_edge_without_load() {
	local length

	length=$(tr -cd '|\n' <"$SIM/shown" | wc -c)
	say 88
	recount
	for edge in rising falling; do
		control "$edge"
		reads "$D/detected_chips" "$length"
	done
	for level in stuck-low stuck-high; do
		control "$level"
		reads "$D/detected_chips" 0
	done
	sim frames 0
	sim changes "$(repeat "$length" 0 '|')"
}
on readback_counts_on_either_edge_without_load pair pair_spi pair_spi_gpio sleepy long long_spi

probe_warns_of_a_wrong_length() {
	bind
	logged 'readback finds 3 chips, but toshiba,chain-length is 2'
	reads "$D/detected_chips" 3
	unbind
	control clear
}
on_unbound probe_warns_of_a_wrong_length longer

probe_warns_of_a_broken_chain() {
	control stuck-low
	bind
	logged 'readback finds 0 chips (a broken chain), but toshiba,chain-length is 2'
}
on_unbound probe_warns_of_a_broken_chain pair

there_is_no_count_without_readback() {
	[ ! -e "$D/detected_chips" ]
}
on there_is_no_count_without_readback one

ktap_finish
