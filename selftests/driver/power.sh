#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Suspend, resume and the regulators.

. "$(dirname "$0")/../lib/guest.sh"

suspend_is_standby_and_resume_restores() {
	say 12345678
	echo 6 >"$BACKLIGHT/brightness"
	await "$SIM/duty" '6|6'
	for changes in '4|4' '2|2'; do
		recount
		suspend_devices
		await "$SIM/words" '4000 4000 0000 0000 2000 2000 1000 1000 0000 0000 *'
		shows '1234|5678'
		sim duty '6|6'
		sim changes "$changes"
		any_mode_wakes
	done
}
on suspend_is_standby_and_resume_restores pair pair_spi

resume_restores_after_the_power_was_cut() {
	echo 100 >"$D.1/scroll_step_ms"
	say 1234
	say 56789 "$D.1"
	echo 6 >"$BACKLIGHT/brightness"
	suspend_devices
	sim power_cuts 1
	sim duty '6|6'
	soon_shows '1234|789 '
	soon_shows '1234|5678'
}
on resume_restores_after_the_power_was_cut powered

the_supplies_are_on_only_while_bound() {
	sim levels 0
	bind_quiet
	sim levels $((1 << 5 | 1 << 7))
	unbind
	sim words '4000 4000'
	sim levels 0
}
on_unbound the_supplies_are_on_only_while_bound powered

the_module_is_dark_in_suspend() {
	say 123
	recount
	suspend_devices
	sim shown 065b4f0000
	sim changes 2
}
on the_module_is_dark_in_suspend module module_spi

a_supply_that_fails_to_go_off_is_not_taken_twice() {
	say 1234
	control supply-fails 1 0
	suspend_devices
	control supply-fails 0 0
	shows 1234
	unbind
	sim power_cuts 1
	same 'bugs in the log' "$(warnings | grep -E 'WARNING|Call trace' || :)" ''
}
on a_supply_that_fails_to_go_off_is_not_taken_twice flaky

a_supply_that_fails_at_resume_is_tried_again() {
	say 1234
	for cure in write time; do
		control supply-fails 0 1
		suspend_devices
		logged 'cannot turn on the supplies'
		refused "$D/message" 1234 'Input/output error'
		shows '    '
		if [ "$cure" = write ]; then
			control supply-fails 0 0
			say 1234
		else
			sleep 1.5
			control supply-fails 0 0
			sleep 2
		fi
		shows 1234
	done
}
on a_supply_that_fails_at_resume_is_tried_again flaky

a_reset_that_fails_is_tried_again() {
	needs_gpio_errors
	say 123
	for edges in '1 0' '0 1'; do
		control reset-fails "$edges"
		suspend_devices
		logged 'or reset the chips'
		refused "$D/message" 123 'Input/output error'
		sim shown 0000000000
		control reset-fails 0 0
		sleep 1.5
		sim shown 065b4f0000
	done

	unbind
	control reset-fails 0 1
	bind_fails 'or reset the chips'
}
on a_reset_that_fails_is_tried_again module

ktap_finish
