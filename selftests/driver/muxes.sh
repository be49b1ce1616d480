#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# An SPI bus with the kernel's spi-mux or a 74HC595 on it. Debian's kernels have neither.

. "$(dirname "$0")/../lib/guest.sh"
. "$HERE/../lib/neighbour.sh"

SPI=/sys/bus/spi
load_modules spi-mux mux-gpio gpio-74x164

# spi_device PATTERN: the one on this board whose node's path ends so.
spi_device() {
	local device

	for device in "$SPI"/devices/*; do
		# shellcheck disable=SC2254 # it is a pattern
		case $(readlink -f "$device/of_node") in */"${SIM##*/}"*/$1) echo "${device##*/}" ;; esac
	done
}

plug_the_mux() {
	echo "mux-${SIM##*sim-}" >"$PLATFORM"/drivers/gpio-mux/bind
	spi_device 'spi@?' >"$SPI"/drivers/spi-mux/bind
	DEVICE=$(spi_device display@0)
	DRIVER=$SPI/drivers/tb627xx-spi
}

a_busy_neighbour_corrupts_nothing_and_goes_on() {
	plug_the_mux
	bind_quiet
	beside "${VARIANT% *}" "$(spi_device "${VARIANT#* }/neighbour@1")"
	reads "$NEIGHBOUR/refused" 0
}
while read -r board VARIANT; do
	on_unbound a_busy_neighbour_corrupts_nothing_and_goes_on "$board"
done <<'END'
behind_mux async spi
behind_mux sync spi
behind_mux async spi@0
behind_mux lock spi@0
behind_lone_mux sync spi@0
beside_mux async spi@1
beside_mux sync spi@1
END
VARIANT=

# "behind_mux lock spi" is not above: it hangs in spi-mux until a reboot.
the_log_says_once_who_could_hang_the_mux() {
	plug_the_mux
	bind_quiet
	say 1
	say 2
	same 'the lines that say so' "$(kernel_log | grep -c 'spi-mux will hang')" "$LINES"
	[ "$LINES" = 0 ] || holds 'the log' "$(kernel_log)" "such as /${SIM##*/}/spi/neighbour@1, locks"
}
LINES=1
on_unbound the_log_says_once_who_could_hang_the_mux behind_mux
LINES=0
on_unbound the_log_says_once_who_could_hang_the_mux behind_lone_mux beside_mux

what_would_corrupt_or_hang_fails_probe() {
	plug_the_mux
	bind_fails "$CAUSE /${SIM##*/}/$OTHER/neighbour@1"
	sim clocks 0
}
while read -r board OTHER CAUSE; do
	on_unbound what_would_corrupt_or_hang_fails_probe "$board"
done <<'END'
behind_mux_own_loop spi its own, so frames need the bus lock, which behind spi-mux does not stop
behind_mux_sleepy spi sleeps, so frames need the bus lock, which behind spi-mux does not stop
beside_mux_own_loop spi/spi@1 its own, so frames need the bus lock, which would hang
beside_mux_sleepy spi/spi@1 sleeps, so frames need the bus lock, which would hang
beside_mux_short spi/spi@1 too short, so frames need the bus lock, which would hang
mm5451_behind_mux spi has no ENABLE, and cannot share its bus with
mm5451_beside_mux spi/spi@1 has no ENABLE, and cannot share its bus with
END

load_on_the_same_bus_fails_probe() {
	spi_device gpio@1 >"$SPI"/drivers/74x164/bind
	bind_fails 'load-gpios is on a device of this SPI bus'
	# The bus is free.
	spi_device gpio@1 >"$SPI"/drivers/74x164/unbind
	spi_device gpio@1 >"$SPI"/drivers/74x164/bind
}
on_unbound load_on_the_same_bus_fails_probe load_on_bus

ktap_finish
