#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Clock speeds, slow and posted GPIOs, a shared bus and readback.

. "$(dirname "$0")/../lib/guest.sh"

. "$HERE/../lib/neighbour.sh"

the_spi_clock_is_capped_at_10_mhz() {
	say 1234
	sim least_period_ns 100
}
on the_spi_clock_is_capped_at_10_mhz fast_spi

the_gpio_clock_keeps_to_its_frequency() {
	say 1234
	shows 1234
	reads_between "$SIM/least_period_ns" 50000 5000000
}
on the_gpio_clock_keeps_to_its_frequency slow

load_waits_for_a_clock_that_outlasts_its_transfer() {
	say 1234
	shows 1234
}
on load_waits_for_a_clock_that_outlasts_its_transfer slow_own_loop slow_core_loop

load_waits_for_the_last_byte_of_a_transfer_by_dma() {
	say "$(repeat 33 1234)"
	shows "$(repeat 33 1234 '|')"
}
on load_waits_for_the_last_byte_of_a_transfer_by_dma dma dma_sleepy_load

# The model's faults are the point of these two.
posted_writes_shorten_no_pulse() {
	say 123
	await "$SIM/shown" '065b4f00*'
}
on posted_writes_shorten_no_pulse posted posted_loop posted_module

data_and_clock_may_be_on_two_expanders() {
	say 25252525
	shows '2525|2525'
}
on data_and_clock_may_be_on_two_expanders two_expanders

an_expander_gets_two_calls_a_bit() {
	local bits frames

	echo 0 >"$D/scroll_step_ms"
	say 25252525
	await "$SIM/shown" '5b6d5b*'
	get "$SIM/frames"
	frames=$GOT
	get "$SIM/clocks"
	bits=$GOT
	get "$SIM/calls"
	# And for each frame, the first bit's DATA and the two edges of LOAD or ENABLE.
	between "calls for $bits bits" "$GOT" $((2 * bits)) $((2 * bits + 3 * frames))
}
on an_expander_gets_two_calls_a_bit sleepy sleepy_module

a_sync_neighbour_corrupts_nothing() {
	beside sync
	reads "$NEIGHBOUR/refused" 0
	reads_between "$NEIGHBOUR/statistics/spi_sync_immediate" 1 10000000
}
on a_sync_neighbour_corrupts_nothing pair_spi pair_loop pair_spi_gpio pair_sleepy_load

an_async_neighbour_is_never_refused() {
	beside async
	reads "$NEIGHBOUR/refused" 0
}
on an_async_neighbour_is_never_refused pair_loop long_loop pair_spi_gpio module_spi

the_bus_is_locked_where_nothing_else_is_safe() {
	beside async
	reads_between "$NEIGHBOUR/refused" 1 10000000
}
on the_bus_is_locked_where_nothing_else_is_safe pair_spi pair_sleepy_load long_short_messages

the_log_says_once_why_the_bus_is_locked() {
	say 1
	say 2
	same "the lines with '$CAUSE'" "$(kernel_log | grep -c "$CAUSE.*, so frames lock the bus")" "$LINES"
}
while read -r board LINES CAUSE; do
	on the_log_says_once_why_the_bus_is_locked "$board"
done <<'END'
pair_spi 1 a message loop of its own
pair_sleepy_load 1 a controller that sleeps
long_short_messages 1 messages are too short
pair_loop 0
module_spi 0
END

a_neighbour_that_locks_the_bus_is_waited_for() {
	beside lock
	reads "$NEIGHBOUR/refused" 0
}
on a_neighbour_that_locks_the_bus_is_waited_for pair_loop pair_spi module_spi

# These frames outlast the neighbour's pause. So on one processor of a preemptible kernel, the
# neighbour has the lock again as soon as each frame has gone.
a_neighbour_that_keeps_taking_the_lock_holds_nothing_up() {
	local before clocks

	add_neighbour
	# shellcheck disable=SC2016 # that shell expands it
	background taskset 1 sh -c 'echo hog >"$0"' "$NEIGHBOUR/talk"
	await "$NEIGHBOUR/sent" '[1-9]*'
	for text in 1111 2222; do
		get "$NEIGHBOUR/sent"
		before=$GOT
		recount
		background taskset 1 sh -c "echo $text >$D/message"
		soon_shows "$text|$(repeat 79 '    ' '|')"

		# Each of the four frames goes out at most four times. A neighbour's message has 24 clocks.
		get "$SIM/clocks"
		clocks=$GOT
		get "$NEIGHBOUR/sent"
		between 'frames on the wires' $(((clocks - 24 * (GOT - before)) / (16 * 80))) 3 16
	done
	unbind
	sim mode "$(repeat 80 standby '|')"
	reads "$NEIGHBOUR/refused" 0
	end_background || :
	wait 2>/dev/null
}
on a_neighbour_that_keeps_taking_the_lock_holds_nothing_up long_loop

an_mm5451_under_another_parts_node_cannot_share_a_bus() {
	bind_fails 'the mm5451 has no ENABLE, and cannot share its bus with /sim-child_mm5451/spi/neighbour@1;'
	sim clocks 0
}
on_unbound an_mm5451_under_another_parts_node_cannot_share_a_bus child_mm5451

the_part_of_the_node_above_a_chip_is_no_cause_to_refuse() {
	reads "$D.0/part" "${SIM##*_}"
	say 12.34
	sim shown 06db4f6600
}
on the_part_of_the_node_above_a_chip_is_no_cause_to_refuse child_mm5450 lone_mm5451

a_strict_pin_controllers_refusal_is_explained() {
	bind_fails 'load-gpios names a pin that has another function, such as SPI'
}
on_unbound a_strict_pin_controllers_refusal_is_explained strict

readback_counts_on_either_edge_without_load() {
	local length

	length=$(tr -cd '|\n' <"$SIM/shown" | wc -c)
	say 88
	recount
	for edge in rising falling; do
		control "$edge"
		reads "$D/detected_chips" "$length"
	done
	sim clocks $((2 * (16 * length + 64)))
	for level in stuck-low stuck-high; do
		control "$level"
		reads "$D/detected_chips" 0
	done
	sim frames 0
	sim changes "$(repeat "$length" 0 '|')"
}
on readback_counts_on_either_edge_without_load pair pair_spi pair_spi_gpio sleepy long long_spi \
	long_loop long_short_messages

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
