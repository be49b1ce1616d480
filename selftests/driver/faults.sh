#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Injected faults, meant for a kernel with KASAN, kmemleak and lockdep.

. "$(dirname "$0")/../lib/guest.sh"
. "$HERE/../lib/leaks.sh"

each_allocation_in_probe_may_fail() {
	local nth=0 refusals=0 result

	needs "$DEBUG/failslab" 'CONFIG_FAILSLAB and CONFIG_FAULT_INJECTION_DEBUG_FS'
	set_for_now "$DEBUG/failslab/verbose" 0
	set_for_now "$DEBUG/failslab/ignore-gfp-wait" N
	# A failure of the Nth allocation counts this down too.
	set_for_now "$DEBUG/failslab/times" 0
	while nth=$((nth + 1)); do
		result=$(tb627xx-probe "$nth" "$DRIVER/bind" "$DEVICE")
		if [ "$result" = refused ]; then
			refusals=$((refusals + 1))
		else
			say 1.2
			await "$SIM/shown" '86*'
			unbind
		fi
		for left in "$CLASS"/display* "$LEDS"/display* "$LEDS/door"; do
			[ ! -e "$left" ] || fail "allocation $nth left $left"
		done
		[ "$result" != unhurt ] || break
		[ "$nth" != "$MOST" ] || break
	done
	echo "$nth probes, of which $refusals failed"
	between refusals "$refusals" 20 "$nth"
	same 'bugs in the log' "$(warnings | grep -E 'WARNING|BUG|Call trace' || :)" ''
}
MOST=all
on_unbound each_allocation_in_probe_may_fail lamps
# After their bus, pins and supplies, these go the same way as the one above.
MOST=80
on_unbound each_allocation_in_probe_may_fail pair_spi powered module

a_thousand_scrambles_all_heal() {
	local harmed

	say 1.234A5678
	echo 9 >"$LEDS/display0.1::backlight/brightness"
	await "$SIM/duty" '15|9|15'
	echo 10 >"$D/refresh_ms"
	# Two refreshes of seven frames.
	harmed=$(tb627xx-scramble "$SIM" 1000 14)
	between 'scrambles that showed' "$harmed" 900 1000
	echo 0 >"$D/refresh_ms"
	control clear
}
on a_thousand_scrambles_all_heal mixed_spi

check nothing_has_leaked

ktap_finish
