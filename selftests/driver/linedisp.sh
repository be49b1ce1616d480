#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Our class beside the kernel's line-display core; needs TB627XX_LINEDISP.

. "$(dirname "$0")/../lib/guest.sh"

core_of() {
	CORE=$(echo "$1"/linedisp.*)
	[ -d "$CORE" ] || skip 'the kernel lacks CONFIG_TB627XX_LINEDISP'
}

# Waits out the jiffy that an update from the core takes.
look() {
	sleep 0.5
	get "$SIM/shown"
	echo "$1: $GOT"
}

try() {
	if printf %s "$2" 2>/dev/null >"$1"; then echo taken; else echo refused; fi
}

# The one script for both. It prints what it sees, a line for each thing it tries.
exercise() {
	echo "step: $(cat "$1/scroll_step_ms")"
	echo "map: $(md5sum <"$1/map_seg7")"
	echo "bad step: $(try "$1/scroll_step_ms" fast)"
	echo "bad map: $(try "$1/map_seg7" short)"
	echo 0 >"$1/scroll_step_ms"

	for text in 1234 AbCd '-_=?' '1  2' 123456; do
		say "$text" "$1"
		look "$text"
		echo "read: $(cat "$1/message")"
	done
	printf 4321 >"$1/message"
	look 'no newline'

	echo 300 >"$1/scroll_step_ms"
	say 12345 "$1"
	for picture in 2345 3451 4512 5123 1234; do
		soon_shows "$picture"
		echo "scrolled to $picture"
	done
	echo 0 >"$1/scroll_step_ms"
	say '' "$1"
	look cleared

	echo "cleared read: $(cat "$1/message")"
	say Hi "$1"
	look short
	say 12.3 "$1"
	look point
	say 1°C "$1"
	look degree
	printf '1234\r\n' >"$1/message"
	echo 100 >"$1/scroll_step_ms"
	sleep 0.1
	recount
	sleep 0.4
	get "$SIM/frames"
	echo "CR LF scrolls: $((GOT > 0))"

	say 1212 "$1"
	tr '\006' '\100' <"$1/map_seg7" >"$TMP/map"
	cat "$TMP/map" >"$1/map_seg7"
	look 'new map'
	say 2121 "$1"
	look 'text after a new map'
	remap "$1" 1 '\01\0111'
	remap "$1" 127 '\010'
	printf '\001\002\003\177' >"$1/message"
	await "$SIM/shown" 01490008
	echo "4096 bytes: $(try "$1/message" "$(repeat 4096 8)")"
}

they_agree_but_for_the_listed_differences() {
	local differences='cleared read,point,degree,CR LF scrolls,new map,4096 bytes'

	core_of "$D.0"
	cmp -s "$CORE/map_seg7" "$D.0/map_seg7" && fail "the fonts are the same"
	cat "$CORE/map_seg7" >"$D.0/map_seg7"
	echo 0 >"$D.0/scroll_gap"
	exercise "$D.0" >"$TMP/ours"
	unbind
	bind_quiet
	core_of "$D.0"
	exercise "$CORE" >"$TMP/theirs"

	# The core pads short text since it has had num_chars.
	[ -e "$CORE/num_chars" ] || differences="cleared read,short,${differences#*,}"
	same 'the differences' "$(grep -vxFf "$TMP/ours" "$TMP/theirs" | cut -d : -f 1 | tr '\n' ,)" \
		"$differences,"
	same lines "$(wc -l <"$TMP/theirs")" "$(wc -l <"$TMP/ours")"
}
on they_agree_but_for_the_listed_differences one

the_cores_banner_never_shows() {
	bind
	core_of "$D.0"
	sleep 1.2
	sim changes '0|0'
	sim mode 'normal|normal'
}
on_unbound the_cores_banner_never_shows pair

the_last_writer_has_the_cells() {
	say 1234A5678
	core_of "$D.1"
	say Z "$CORE"
	soon_shows '1234|[Z]|5678'
	core_of "$D.2"
	echo 10 >"$CORE/scroll_step_ms"
	say 99990 "$CORE"
	echo 300 - all-on >"$D/test_pattern"
	sim mode 'all-on|all-on|all-on'
	soon_shows '1234|[Z]|0999'
	say 4321B8765
	sleep 0.2
	shows '4321|[B]|8765'
}
on the_last_writer_has_the_cells mixed

a_text_of_the_core_outlasts_a_bus_error() {
	core_of "$D.0"
	control fail 0 2 5
	say 1234 "$CORE"
	soon_shows '1234|    '
	logged 'cannot write to the chips'
}
on a_text_of_the_core_outlasts_a_bus_error pair_spi

unbinding_while_the_core_scrolls_is_safe() {
	for _ in $(seq 20); do
		core_of "$D.0"
		echo 1 >"$CORE/scroll_step_ms"
		say 123456 "$CORE"
		await_frames 12
		unbind
		sim mode 'standby|standby'
		bind_quiet
	done
}
on unbinding_while_the_core_scrolls_is_safe pair

ktap_finish
