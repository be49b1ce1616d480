#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Several start-bit chips on one CLOCK, and dimming them by a PWM.

. "$(dirname "$0")/../lib/guest.sh"

# modules_show LEFT RIGHT: three digits each.
modules_show() {
	to_hex "$1  |$2  "
	await "$SIM/shown" "$HEX"
}

they_are_one_line_with_zones_notices_and_scrolling() {
	reads "$D/num_chars" 6
	say 12.3456
	modules_show 12.3 456
	say 7890 "$D.zone1"
	modules_show 12.7 890
	notice 1 "$D.1"
	modules_show 12.7 '1  '
	notice '' "$D.1"
	say 1234567
	modules_show 234 567
}
on they_are_one_line_with_zones_notices_and_scrolling data_each enable_each data_each_sleepy \
	enable_each_sleepy

they_take_the_clocks_of_one_or_of_those_that_changed() {
	say 123456
	sim clocks "$BOTH"
	recount
	say 123457
	sim clocks 40
	sim changes '0|1'
}
BOTH=40
on they_take_the_clocks_of_one_or_of_those_that_changed data_each
BOTH=80
on they_take_the_clocks_of_one_or_of_those_that_changed enable_each

the_refresh_heals_each() {
	say 123456
	echo 50 >"$D/refresh_ms"
	for seed in 1 2 3 4; do
		control scramble "$seed"
		modules_show 123 456
		control clear
	done
}
on the_refresh_heals_each data_each enable_each

# There is a step at every tick, so each refresh falls on one.
the_refresh_heals_a_chip_beside_one_that_scrolls() {
	needs_exact_clock
	echo 1 >"$D.0/scroll_step_ms"
	echo 100 >"$D/refresh_ms"
	say 0123456789 "$D.0"
	say 456 "$D.1"
	for seed in 1 2 3; do
		control scramble "$seed"
		# Two refreshes, and a margin
		sleep 0.25
		get "$SIM/shown"
		same 'chip 1' "${GOT#*|}" 666d7d0000
		control clear
	done
}
on the_refresh_heals_a_chip_beside_one_that_scrolls data_each enable_each

any_parts_mix_and_each_has_its_own_leds() {
	say 1234567890
	echo 1 >"$LEDS/display0.2::output-33/brightness"
	await "$SIM/shown" '077f6f3f00|6d7d000000|065b4f6602'
	reads "$D.1/part" mm5451
	same LEDs "$(cd "$LEDS" && echo display0*output* | wc -w)" 4
}
on any_parts_mix_and_each_has_its_own_leds assorted

# duty PATTERN: what an eye sees of each chip, in sixteenths.
duty() {
	await "$SIM/view" "$(echo "$1" | sed 's/[0-9][0-9]*/? & */g')"
}

a_pwm_gives_sixteen_levels_and_triggers() {
	reads "$BACKLIGHT/max_brightness" 15
	say 123
	recount
	for level in $(seq 14) 15; do
		echo "$level" >"$BACKLIGHT/brightness"
		duty "$level"
	done
	sim frames 0
	echo 5 >"$BACKLIGHT/brightness"
	echo timer >"$BACKLIGHT/trigger"
	duty 0
	duty 5
}
on a_pwm_gives_sixteen_levels_and_triggers dimmed

# The simulated PWM is fully on while it is disabled.
the_pwm_runs_at_a_duty_of_0_while_the_display_is_dark() {
	say 123
	echo 0 >"$BACKLIGHT/brightness"
	await "$SIM/pwm_duty" 0
	echo 9 >"$BACKLIGHT/brightness"
	await "$SIM/pwm_duty" 9
	echo standby >"$D/mode"
	sim pwm_duty 0
	echo normal >"$D/mode"
	duty 9
}
on the_pwm_runs_at_a_duty_of_0_while_the_display_is_dark dimmed

the_pwm_stops_for_suspend_and_unbind_without_a_flash() {
	say 123
	echo 9 >"$BACKLIGHT/brightness"
	duty 9
	recount
	suspend_devices
	duty 9
	sim changes 2

	# Suspend sets it even from 0, or this would not fail.
	echo standby >"$D/mode"
	control pwm-fails 1
	suspend_devices
	logged 'cannot set the PWM'
	control pwm-fails 0
	echo normal >"$D/mode"
	duty 9

	recount
	unbind
	sim pwm N
	sim shown 0000000000
	sim changes 1
}
on the_pwm_stops_for_suspend_and_unbind_without_a_flash dimmed

a_pwm_that_fails_at_probe_is_tried_again() {
	control pwm-fails 1
	bind_quiet
	logged 'cannot set the PWM'
	control pwm-fails 0
	await "$SIM/pwm_duty" 6
	say 123456
	modules_show 123 456
}
on_unbound a_pwm_that_fails_at_probe_is_tried_again dimmed_pair

a_pwm_that_fails_is_logged_once_and_tried_again_and_fails_no_write() {
	say 123
	control pwm-fails 1
	echo 3 >"$BACKLIGHT/brightness"
	say 456
	sim shown 666d7d0000
	sleep 2.5
	logged 'cannot set the PWM'
	duty 15
	control pwm-fails 0
	duty 3
}
on a_pwm_that_fails_is_logged_once_and_tried_again_and_fails_no_write dimmed

one_pwm_follows_the_brightest_chip() {
	say 123456
	duty '6|6'
	echo 9 >"$LEDS/display0.1::backlight/brightness"
	duty '9|9'
	echo 0 >"$LEDS/display0.1::backlight/brightness"
	duty '6|0'
}
on one_pwm_follows_the_brightest_chip dimmed_pair

without_a_pwm_there_is_only_on_and_off() {
	reads "$BACKLIGHT/max_brightness" 1
}
on without_a_pwm_there_is_only_on_and_off data_each

ktap_finish
