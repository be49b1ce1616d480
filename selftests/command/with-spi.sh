#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command on the kernel's spidev.

. "$(dirname "$0")/../lib/guest.sh"

modprobe tb627xx-neighbour

# bind_spidev [CHIP_SELECT]: sets SPIDEV.
bind_spidev() {
	local device="${DEVICE%.0}.${1:-0}"

	echo "$device" >/sys/bus/spi/drivers/spidev/bind
	SPIDEV=/dev/spidev${device#spi}
}

# chain CHIPS ARGUMENT...
chain() {
	local chips="$1" label="${SIM##*/}"

	shift
	[ "$label" != sim-spidev_posted ] || label=pinctrl-rp1
	tb627xx --chain "tb62785x$chips" --spi "$SPIDEV" --load "$label:2" "$@"
}

every_command_works() {
	bind_spidev
	chain 2 --brightness 4 show 12.345678
	shows '12.34|5678'
	sim duty '4|4'
	sim least_period_ns 1000
	chain 2 number -1.5
	shows '    | -1.5'
	chain 2 bar 50
	sim shown '36363636|00000000'
	printf '1\n2\n' | chain 2 follow
	shows '2   |    '
	chain 2 --for 50 notice 1
	shows '    |    '
	chain 2 timer 1
	shows '    | 0.00'
	same count "$(chain 2 count)" 2
	chain 2 words 227F,2206
	shows '8   |10.00'
	chain 2 --scroll-step 1 test
	holds identify "$(printf '4321\nleft\n' | chain 2 identify 2>/dev/null)" "--spi $SPIDEV --load "
	chain 2 off
	sim mode 'standby|standby'

	start_at 12:34:00 --chain tb62785x2 --spi "$SPIDEV" --load sim-spidev:2 clock %H%M
	soon_shows '1234|    '
	kill $!
	soon_shows '----|----'
}
on_unbound every_command_works spidev

# The model's faults are the point.
load_waits_for_the_clock_at_any_speed() {
	bind_spidev
	for speed in 10000 1000000 2000000000; do
		chain 2 --speed "$speed" show "${speed%000}"
	done
	shows '2000|000 '
	sim least_period_ns 100
}
on_unbound load_waits_for_the_clock_at_any_speed spidev spidev_posted

load_waits_for_the_last_byte_of_a_transfer_by_dma() {
	bind_spidev
	for speed in 10000 50000 10000000; do
		control scramble 1
		chain 33 --speed "$speed" show "$(repeat 33 1234)"
		shows "$(repeat 33 1234 '|')"
	done
}
on_unbound load_waits_for_the_last_byte_of_a_transfer_by_dma spidev_dma

a_failed_transfer_gives_no_load() {
	bind_spidev
	control fail 2 1 9
	exits 1 'Input/output error' chain 2 show 1
	sim frames 2
}
on_unbound a_failed_transfer_gives_no_load spidev

the_last_picture_is_tried_again() {
	bind_spidev
	background tb627xx --chain tb62785x2 --spi "$SPIDEV" --load sim-spidev:2 --refresh 0 --for 1m show 1
	soon_shows '1   |    '
	sleep 0.1
	control fail 0 2 9
	# It reports the failure, and still leaves dashes.
	terminate && fail 'it did not report the failure'
	same 'its status' $? 1
	shows '----|----'
}
on_unbound the_last_picture_is_tried_again spidev

a_frame_may_be_longer_than_the_controllers_transfers() {
	bind_spidev
	chain 80 --align right show 1234
	await "$SIM/shown" '00000000|*|065b4f66'
	same count "$(chain 80 count)" 80
}
on_unbound a_frame_may_be_longer_than_the_controllers_transfers spidev_long

a_frame_that_cannot_fit_says_so() {
	bind_spidev
	exits 1 '160 bytes do not fit in one message' chain 80 show 1
	sim frames 0
}
on_unbound a_frame_that_cannot_fit_says_so spidev_short

bind_a_neighbour() {
	echo tb627xx-neighbour >"/sys/bus/spi/devices/${DEVICE%.0}.1/driver_override"
	echo "${DEVICE%.0}.1" >/sys/bus/spi/drivers/tb627xx-neighbour/bind
}

a_chain_is_refused_beside_a_driver_but_not_beside_a_spidev() {
	bind_spidev 1
	bind_spidev
	chain 2 show 1
	echo "${DEVICE%.0}.1" >/sys/bus/spi/drivers/spidev/unbind
	bind_a_neighbour
	exits 1 "shares its bus with ${DEVICE%.0}.1, whose driver tb627xx-neighbour" chain 2 show 2
	shows '1   |    '
	chain 2 --force show 3
	shows '3   |    '
}
on_unbound a_chain_is_refused_beside_a_driver_but_not_beside_a_spidev spidev

a_module_needs_no_line_and_may_share_the_bus() {
	bind_spidev
	bind_a_neighbour
	control scramble 5
	tb627xx --chain ltm8522 --spi "$SPIDEV" show 1.23
	sim shown 865b4f0000
	exits 1 'shares its bus' tb627xx --chain mm5451 --spi "$SPIDEV" show 1
}
on_unbound a_module_needs_no_line_and_may_share_the_bus spidev_module

the_spidev_does_not_take_the_place_of_a_closed_descriptor() {
	bind_spidev
	for line in 'number x 2>&-' 'follow <&-'; do
		tb627xx --chain ltm8522 --spi "$SPIDEV" show 1
		exits 1 '' timeout 2 sh -c "exec tb627xx --chain ltm8522 --spi $SPIDEV $line"
		sim shown 4040400000
	done
}
on_unbound the_spidev_does_not_take_the_place_of_a_closed_descriptor spidev_module

# SPI_NO_CS, SPI_CS_HIGH, and both
a_mode_that_another_program_left_does_not_count() {
	bind_spidev
	for mode in 0x40 0x4 0x44; do
		same 'the mode before' "$(tb627xx-spi-mode "$SPIDEV" "$mode")" "$mode"
		tb627xx --chain ltm8522 --spi "$SPIDEV" show 1.23
		sim shown 865b4f0000
		tb627xx --chain ltm8522 --spi "$SPIDEV" off
		same 'the mode after' "$(tb627xx-spi-mode "$SPIDEV")" 0
	done
}
on_unbound a_mode_that_another_program_left_does_not_count spidev_module

errors_name_the_cause_and_the_cure() {
	exits 1 'No such file or directory; turn SPI on' tb627xx --chain ltm8522 --spi /dev/spidev9.9 off
	exits 1 '/dev/null is no spidev' tb627xx --chain ltm8522 --spi /dev/null off
	bind_spidev
	exits 1 'join the group that owns it' su nobody -c "tb627xx --chain ltm8522 --spi $SPIDEV off"
}
on_unbound errors_name_the_cause_and_the_cure spidev_module

ktap_finish
