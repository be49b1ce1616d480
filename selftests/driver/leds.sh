#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The backlights and single LEDs.

. "$(dirname "$0")/../lib/guest.sh"

load_modules tb627xx-trigger

brightness_is_the_duty_register() {
	say 12345678
	reads "$BACKLIGHT/max_brightness" 15
	for level in 0 1 8 15 9; do
		recount
		echo "$level" >"$BACKLIGHT/brightness"
		await "$SIM/duty" "$level|$level"
		sim frames 1
		reads "$LEDS/display0.1::backlight/brightness" "$level"
	done
	echo 2 >"$LEDS/display0.1::backlight/brightness"
	await "$SIM/duty" '9|2'
	shows '1234|5678'
}
on brightness_is_the_duty_register pair pair_spi

# chips_at LEVEL...: sets each chip, and waits for it.
chips_at() {
	local chip=0 level

	for level; do
		echo "$level" >"$LEDS/display0.$chip::backlight/brightness"
		chip=$((chip + 1))
	done
	await "$SIM/duty" "$(echo "$*" | tr ' ' '|')"
}

the_chains_led_is_at_its_brightest_chip() {
	reads "$BACKLIGHT/brightness" 9
	chips_at 2 4 3
	# No read comes first, which could bring the level up to date for the trigger.
	echo timer >"$BACKLIGHT/trigger"
	await "$SIM/duty" '0|0|0'
	await "$SIM/duty" '4|4|4'
	echo none >"$BACKLIGHT/trigger"
	chips_at 0 0 1
	reads "$BACKLIGHT/brightness" 1
}
on the_chains_led_is_at_its_brightest_chip varied

# As Armbian does at shutdown and boot. By name, the chain's LED comes last.
saving_and_restoring_every_led_keeps_the_brightest_level() {
	local led level

	echo 0 >"$BACKLIGHT/brightness"
	chips_at 8 3
	for led in "$LEDS"/display0*; do
		echo "$led $(cat "$led/brightness")"
	done | LC_ALL=C sort >"$TMP/saved"
	unbind
	bind
	while read -r led level; do
		echo none >"$led/trigger"
		echo "$level" >"$led/brightness"
	done <"$TMP/saved"
	await "$SIM/duty" '8|8'
}
on saving_and_restoring_every_led_keeps_the_brightest_level pair

a_timer_blinks_one_chip_at_its_brightness() {
	say 12345678
	echo 6 >"$BACKLIGHT/brightness"
	await "$SIM/duty" '6|6'
	recount
	echo timer >"$LEDS/display0.1::backlight/trigger"
	for _ in 1 2; do
		soon_shows '1234|    '
		await "$SIM/duty" '6|6'
	done
	await "$SIM/changes" '0|*'
}
on a_timer_blinks_one_chip_at_its_brightness pair sleepy

a_oneshot_flashes_the_chain() {
	say 1234
	echo 0 >"$BACKLIGHT/brightness"
	echo oneshot >"$BACKLIGHT/trigger"
	soon_shows '    '
	echo 3000 >"$BACKLIGHT/delay_on"
	echo 10 >"$BACKLIGHT/delay_off"
	echo 1 >"$BACKLIGHT/shot"
	soon_shows 1234
	soon_shows '    '
}
on a_oneshot_flashes_the_chain one

# Linux 7.3's LED core passes that level on as it is. Older ones drop it.
led_full_at_the_end_of_a_blink_is_held_to_the_maximum() {
	echo tb627xx-burst >"$BACKLIGHT/trigger"
	sleep 0.1
	get "$BACKLIGHT/brightness"
	[ "$GOT" != 0 ] || skip 'this LED core drops a level that is set as a blink ends'
	same level "$GOT" 15
	sim duty 15
}
on led_full_at_the_end_of_a_blink_is_held_to_the_maximum one

text_and_a_led_share_a_digit() {
	local led="$LEDS/display0.0:red:status"

	say 12:34
	shows 1234
	echo 1 >"$led/brightness"
	soon_shows 12.34
	reads "$D/segments" '06 db 4f 66'
	say 5678
	shows 56.78
	echo 0 >"$led/brightness"
	echo ff ff ff ff >"$D/segments"
	shows 8.88.8.
}
on text_and_a_led_share_a_digit clock

a_point_whose_output_is_a_led_takes_a_cell() {
	echo 0 >"$D/scroll_step_ms"
	say 12.34
	shows '12 .3'
	say 1.234
	shows 1.234
	say 12:34
	shows 1234
}
on a_point_whose_output_is_a_led_takes_a_cell clock

a_heartbeat_beats_while_text_scrolls() {
	echo 20 >"$D/scroll_step_ms"
	echo 0 >"$D/scroll_gap"
	say 12345
	echo heartbeat >"$LEDS/display0.0:red:status/trigger"
	for _ in 1 2; do
		await "$SIM/shown" '??[89a-f]?????'
		await "$SIM/shown" '??[0-7]?????'
	done
	await "$SIM/shown" '06[5d]b4f66'
	await "$SIM/shown" '66[6e]d065b'
}
on a_heartbeat_beats_while_text_scrolls clock

leds_have_standard_names_and_default_states() {
	same 'the LEDs' "$(cd "$LEDS" && echo display0.0* door)" \
		'display0.0::backlight display0.0::fault-2 display0.0::output-9 door'
	sim shown 00010000
	sim scan 3
	reads "$LEDS/door/brightness" 1
	reads "$LEDS/door/max_brightness" 1
	echo 1 >"$LEDS/display0.0::fault-2/brightness"
	say 7
	sim shown 07010100
}
on leds_have_standard_names_and_default_states lamps

each_of_32_outputs_is_a_led() {
	local output

	reads "$D/num_chars" 0
	for output in $(seq 0 31); do
		echo 0 >"$LEDS/display0.0::output-$output/brightness"
	done
	say 8888
	await "$SIM/shown" 00000000
	for output in $(seq 0 31); do
		echo 1 >"$LEDS/display0.0::output-$output/brightness"
		await "$SIM/shown" "$(printf %08x $((1 << (output ^ 24))))"
		echo 0 >"$LEDS/display0.0::output-$output/brightness"
	done
}
on each_of_32_outputs_is_a_led bar

# Each of the 32 changes four times, which alone would take 128 frames.
leds_on_a_timer_share_frames() {
	needs_exact_clock
	await "$SIM/shown" ffffffff
	await "$SIM/shown" 00000000
	recount
	for _ in 1 2; do
		await "$SIM/shown" ffffffff
		await "$SIM/shown" 00000000
	done
	sim frames 16
}
on leds_on_a_timer_share_frames bar

a_short_flash_in_a_long_period_is_not_lost() {
	local led="$LEDS/display0.0:red:status"

	echo timer >"$led/trigger"
	reads "$led/delay_on" 500
	echo 1 >"$led/delay_on"
	echo 300 >"$led/delay_off"
	recount
	await_frames 6
	echo 0 >"$led/delay_off"
	soon_shows '  .  '
	echo none >"$led/trigger"
	soon_shows '    '
	in_seconds 0.6 frames 0
}
on a_short_flash_in_a_long_period_is_not_lost clock

ktap_finish
