# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# After guest.sh: another driver that keeps the display's SPI bus busy.

load_modules tb627xx-neighbour

# add_neighbour [DEVICE]: sets NEIGHBOUR.
add_neighbour() {
	NEIGHBOUR=/sys/bus/spi/devices/${1:-${DEVICE%.0}.1}
	echo tb627xx-neighbour >"$NEIGHBOUR/driver_override"
	echo "${NEIGHBOUR##*/}" >/sys/bus/spi/drivers/tb627xx-neighbour/bind
}

# beside async|lock|sync [DEVICE]: writes and counts while the neighbour talks so, and sets NEIGHBOUR.
beside() {
	local chips before sent round=0

	add_neighbour "${2-}"
	chips=$(tr -cd '|\n' <"$SIM/shown" | wc -c)
	get "$D/num_chars"
	set -- "$1" "$(repeat "$GOT" 1)" "$(repeat "$GOT" 2)"
	say "$2"
	get "$SIM/shown"
	before=$GOT
	recount

	# shellcheck disable=SC2016 # that shell expands these
	background sh -c 'echo "$0" >"$1"' "$1" "$NEIGHBOUR/talk"
	await "$NEIGHBOUR/sent" '[1-9]*'
	sent=$GOT
	while get "$NEIGHBOUR/sent"; [ "$round" -lt 20 ] || [ "$GOT" -lt $((sent + 5)) ]; do
		say "$3"
		say "$2"
		sim shown "$before"
		[ ! -e "$D/detected_chips" ] || reads "$D/detected_chips" "$chips"
		round=$((round + 1))
		[ "$round" != 3000 ] || fail "the neighbour hardly talked"
	done
	kill $!
	wait

	# A write is four frames, or one for the module, and each changes every chip once.
	[ "$(cat "$D/num_chars")" = 3 ] || round=$((round * 4))
	sim frames $((round * 2))
	sim changes "$(repeat "$chips" $((round * 2)) '|')"
}
