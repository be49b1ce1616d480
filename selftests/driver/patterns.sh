#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The test pattern.

. "$(dirname "$0")/../lib/guest.sh"

pattern() {
	printf '%s\n' "$1" >"${2:-$D}/test_pattern"
}

a_pattern_lies_over_everything_and_changes_nothing() {
	needs_exact_clock
	say 12345678
	echo standby >"$D.0/mode"
	pattern '1000 2 3f 86'
	echo 500 message 7 >"$D.zone1/expire_ms"
	echo 9 >"$BACKLIGHT/brightness"
	notice A "$D.0"
	sleep 0.9
	shows '01.  |    '
	sim duty '2|2'
	same 'what is read' "$(cat "$D.0/segments" "$D/message" "$D.0/mode" "$BACKLIGHT/brightness" |
		xargs)" '3f 86 00 00 12345678 standby 9'
	sleep 0.15
	shows '    |5---'
	await "$SIM/duty" '*|9'
}
on a_pattern_lies_over_everything_and_changes_nothing zoned

a_chain_has_one_and_a_zones_leaves_the_chips_alone() {
	say 12345678
	pattern '9000 - all-on' "$D.1"
	sim mode 'normal|all-on'
	reads "$D/segments" '06 5b 4f 66 ff ff ff ff'
	pattern '9000 3 all-on' "$D.zone1"
	shows '1234|58.8.8.'
	sim duty '15|15'
	pattern '' "$D.0"
	shows '1234|5678'
}
on a_chain_has_one_and_a_zones_leaves_the_chips_alone zoned

bad_input_leaves_the_pattern() {
	pattern '9000 4 06'
	for bad in ' ' 1 '1 -' '1 5' '0 - 3f' '-1 - 3f' '4294967296 - 3f' 'x - 3f' '1 16 3f' '1 -1 3f' \
		'1 4294967295 3f' '1  3f' '1 all-on' '1 - all-on 3f' '1 - 3f zz' '1 - 3f:' '1 - 1 2 3 4 5'; do
		refused "$D/test_pattern" "$bad"
	done
	sleep 0.1
	shows '1   '
	sim duty 4
	same permissions "$(stat -c %a "$D/test_pattern")" 200
}
on bad_input_leaves_the_pattern one

a_pwm_gives_it_its_level_and_suspend_ends_it() {
	say 123456
	echo standby >"$D/mode"
	pattern '9000 11 7f'
	sim shown '7f00000000|0000000000'
	sim pwm_duty 11
	echo normal >"$D/mode"
	suspend_devices
	sim shown '065b4f0000|666d7d0000'
	sim pwm_duty 6
}
on a_pwm_gives_it_its_level_and_suspend_ends_it dimmed_pair

ktap_finish
