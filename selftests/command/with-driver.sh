#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command as a front end to the kernel driver.

. "$(dirname "$0")/../lib/guest.sh"

the_only_chain_is_the_default() {
	any_mode_wakes
	tb627xx --brightness 3 --align right show -1.5
	shows '    | -1.5'
	await "$SIM/duty" '3|3'
	tb627xx --display display0.0 show Hi
	shows 'Hi  | -1.5'
	tb627xx off
	sim mode 'standby|standby'
	recount
	tb627xx show ''
	sim mode 'normal|normal'
	sim changes '0|0'
}
on the_only_chain_is_the_default pair

options_alone_leave_the_text_and_the_mode() {
	tb627xx --for 9000 show 12
	tb627xx --brightness 2 --align right
	await "$SIM/duty" 2
	shows '  12'
	await "$D/expire_ms" '8???'
	tb627xx off
	tb627xx --brightness 3
	sleep 0.1
	sim mode standby
}
on options_alone_leave_the_text_and_the_mode one

on_undoes_off_beside_a_clock_that_does_not() {
	start_at 12:34:57 --brightness 3 clock %H%M
	soon_shows '1234|    '
	tb627xx off
	sleep 5
	sim mode 'standby|standby'
	tb627xx --display display0.1 on
	sim mode 'standby|normal'
	tb627xx on
	shows '1235|    '
	sim duty '3|3'
	await "$D/expire_ms" '5????'
	recount
	tb627xx on
	sim frames 0
}
on on_undoes_off_beside_a_clock_that_does_not pair

a_read_only_sys_is_named() {
	mount -o remount,ro /sys
	trap 'mount -o remount,rw /sys' EXIT
	exits 1 'a container needs /sys/devices mounted writable' tb627xx --display display0 status
	exits 1 'a container needs /sys/devices mounted writable' tb627xx show 1
	mount -o remount,rw /sys
}
on a_read_only_sys_is_named one

long_text_is_left_to_the_driver_or_scrolled_once() {
	tb627xx --scroll-step 100 show 1234A56789
	soon_shows '34A5|[6]|789 '
	tb627xx show --once 'A 1234A5678'
	sleep 0.3
	shows '1234|[A]|5678'
}
on long_text_is_left_to_the_driver_or_scrolled_once mixed

once_leaves_its_last_picture_for_a_step() {
	for text in 'A 2345' 2345; do
		tb627xx show --once "$text"
		shows 2345
		mark_latch
		tb627xx show 7
		ms_between_latches 490 560
	done
}
on once_leaves_its_last_picture_for_a_step one

a_long_clock_scrolls_on_while_the_seconds_change() {
	start_at 12:34:00 clock %F %T
	soon_shows 12.34.
	terminate
}
on a_long_clock_scrolls_on_while_the_seconds_change one

follow_shows_each_line_and_skips_one_too_long() {
	{
		repeat 4096 8
		printf '\r\n21\260C'
	} >/tmp/lines
	exits 1 'line 1 is not shown: it has 4096 bytes' tb627xx follow </tmp/lines
	shows '21*C|    '
	echo 0 >"$D/scroll_step_ms"
	repeat 4095 7 | tb627xx follow
	shows '7777|7777'
}
on follow_shows_each_line_and_skips_one_too_long pair

clock_fits_its_format_to_the_display() {
	start_at 12:34:00 clock
	await "$D/message" "$CLOCK"
	terminate
}
CLOCK='12:34'
on clock_fits_its_format_to_the_display one
CLOCK='12:34:0?'
on clock_fits_its_format_to_the_display pair

on_three_cells_the_hour_and_the_minute_take_turns() {
	start_at 21:59:56 clock
	sleep 1
	for picture in 5b0674 6d6f55 5b5b74 3f3f55; do
		sim shown "${picture}0000"
		sleep 2
	done
	kill -9 $!
	sleep 3.5
	sim shown 4040400000
}
on on_three_cells_the_hour_and_the_minute_take_turns module

a_held_timer_stays_until_the_command_dies() {
	background tb627xx timer 2h
	sleep 1.5
	kill -USR1 $!
	recount
	sleep 70
	reads "$D/message" 2h00
	sim changes 0
	kill -9 $!
	sleep 3.1
	shows ----
}
on a_held_timer_stays_until_the_command_dies one

clear_blanks_one_chip() {
	say 12345678
	tb627xx --display display0.1 clear
	shows '1234|    '
}
on clear_blanks_one_chip pair

test_leaves_what_was_shown() {
	say 123
	echo 1 >"$BACKLIGHT/brightness"
	sleep 0.1
	get "$SIM/view"
	set -- "$GOT"
	recount
	tb627xx --scroll-step 20 test
	await "$SIM/view" "$1"
	reads "$D/message" 123
	await_frames 9
}
on test_leaves_what_was_shown mixed module

count_needs_readback() {
	same count "$(tb627xx count)" 2
	control stuck-low
	exits 1 'the chain is broken' tb627xx count
	plug one
	bind
	exits 1 'display1 has no readback' tb627xx --display display1 count
}
on count_needs_readback pair

# Whatever wiring the driver was given, the pattern is 1 to 4 on DIG-0 to DIG-3.
identify_sees_through_the_wiring_in_use() {
	rm -f /tmp/input
	mkfifo /tmp/input
	tb627xx identify </tmp/input >/tmp/answer 2>/dev/null &
	exec 3>/tmp/input
	await "$SIM/shown" '065b4f66*'
	echo 4321 >&3
	if [ -e "$D.1" ]; then
		soon_shows '8.8.8.8.|    '
		echo left >&3
	fi
	wait $!
	holds answer "$(cat /tmp/answer)" ',reverse_digits'
	holds answer "$(cat /tmp/answer)" '# Keep every other parameter'
}
on identify_sees_through_the_wiring_in_use backwards mirrored mapped mm5450 turned

errors_name_the_displays() {
	exits 1 'the driver has no display' tb627xx show 1
	bind
	exits 1 "no display 'nope'; the driver has display0" tb627xx --display nope show 1
	exits 1 'no display' tb627xx --display ../auxdisplay/display0 show 1
	exits 1 'Permission denied; join the group auxdisplay' su nobody -c 'tb627xx show 1'
	control fail 0 99 0
	exits 1 'cannot write message of display0: Input/output error' tb627xx show 1
	exits 1 'cannot write expire_ms of display0: Input/output error' tb627xx --for 1s show 1
	exits 1 'cannot write expire_ms of display0: Input/output error' tb627xx --for 1s bar 1
	control fail 0 0 0
	logged 'cannot write'
	plug one
	bind
	exits 2 'choose a display with --display; the driver has display0 display1' tb627xx show 1
}
on_unbound errors_name_the_displays pair_spi

# only_have NAME...: hides the display's other devices, as they are while the driver adds them.
only_have() {
	local folder name

	folder=$(readlink -f "$D/..")
	mkdir -p "$TMP/all" "$TMP/some"
	mount -o bind "$folder" "$TMP/all"
	mount -t tmpfs some "$TMP/some"
	for name; do
		mkdir "$TMP/some/$name"
		mount -o bind "$TMP/all/$name" "$TMP/some/$name"
	done
	mount -o rbind "$TMP/some" "$folder"
	HIDDEN=$folder
}

have_all() {
	umount -l "$HIDDEN" "$TMP/some" "$TMP/all"
}

a_display_that_is_not_whole_yet_is_refused() {
	only_have display0 display0.0 display0.zone0
	trap have_all EXIT
	for name in display0 display0.0 display0.zone0; do
		exits 1 'display0 lacks some of its chips' tb627xx --display "$name" --align right number 1
	done
	exits 1 'display0 lacks some of its chips' tb627xx --display display0 status
	trap - EXIT
	have_all
	sim frames 0

	only_have display0 display0.0 display0.1
	tb627xx number 1 || :
	have_all
	shows '    |   1'
}
on a_display_that_is_not_whole_yet_is_refused zoned

a_file_that_is_missing_or_refuses_gets_the_hint_to_reboot() {
	local hint='after an upgrade, a reboot loads the new driver'

	# refresh_ms takes only a number.
	mount -o bind "$D/refresh_ms" "$D/notice_ms"
	exits 1 "cannot write notice_ms of display0: Invalid argument; $hint" tb627xx --for 1s notice 1
	umount "$D/notice_ms"

	mount -t tmpfs none "$D.0/"
	exits 1 "cannot read part of display0.0: No such file or directory; $hint" tb627xx show 1
	umount "$D.0/"
}
on a_file_that_is_missing_or_refuses_gets_the_hint_to_reboot one

the_font_of_linedisp_can_be_had_back() {
	tb627xx --font linedisp show B0D8
	shows 8008
	say D
	shows '0   '
	tb627xx --font default show B0D8
	shows b0d8
}
on the_font_of_linedisp_can_be_had_back one

a_notice_interrupts_the_clock_which_comes_back_right() {
	start_at 12:34:58 clock
	soon_shows 12.34
	notice 42
	sleep 2.9
	shows '42  '
	sleep 0.2
	shows 12.35
	terminate
}
on a_notice_interrupts_the_clock_which_comes_back_right one

notice_returns_when_it_is_over_and_for_does_not_stay() {
	say 1234
	tb627xx --for 700 notice 42 &
	soon_shows '42  '
	mark_latch
	wait $!
	shows 1234
	ms_between_latches 690 720
	reads "$D/notice_ms" 3000

	tb627xx notice 42 &
	soon_shows '42  '
	notice 421
	wait $!
	shows '421 '

	tb627xx notice 5 &
	soon_shows '5   '
	terminate
	shows 1234

	(sleep 1; unbind) &
	exits 1 'No such device' tb627xx notice 6
	wait
}
on notice_returns_when_it_is_over_and_for_does_not_stay one

notice_for_waits_for_no_lock_and_borrows_no_setting() {
	background tb627xx-lock "$D/notice_ms"
	sleep 0.1
	background tb627xx --for 1m notice 42
	soon_shows '42  '
	kill -9 $!
	reads "$D/notice_ms" 3000

	# The time and the text must fit in one write.
	tb627xx --scroll-step 0 --for 100 notice "$(repeat 4084 7)"
	exits 1 'the text has 4085 bytes, and the limit is 4084' tb627xx --for 100 notice "$(repeat 4085 7)"
}
on notice_for_waits_for_no_lock_and_borrows_no_setting one

zones_take_text_numbers_and_bars() {
	tb627xx off
	tb627xx --display display0.zone0 number 3.14159
	echo 50 | tb627xx --display display0.zone1 bar
	sim shown 'cf066606|7d363000'
	tb627xx --display display0.zone1 number 1000
	shows '3.141|6 Hi'
	reads "$D.zone1/align" left
	exits 2 '--brightness is for a chain or a chip, and display0.zone1 is a zone' \
		tb627xx --display display0.zone1 --brightness 1 show 1
	exits 2 'off is for a chain or a chip' tb627xx --display display0.zone1 off
}
on zones_take_text_numbers_and_bars zoned

settings() {
	cat "$CLASS"/*/align "$CLASS"/*/scroll_gap "$D/refresh_ms" "$LEDS"/display0*/brightness | xargs
}

# writes_nothing STATUS MESSAGE ARGUMENT...
writes_nothing() {
	local status="$1" message="$2" before

	shift 2
	before=$(settings)
	exits "$status" "$message" tb627xx --align center --scroll-gap 7 "$@"
	same "the settings after '$message'" "$(settings)" "$before"
	sim frames 0
}

a_command_that_is_refused_writes_nothing() {
	say 1234
	recount
	for command in off on test identify count; do
		writes_nothing 2 "$command is for a chain or a chip" --display display0.zone1 "$command"
	done
	writes_nothing 2 '--refresh applies to a whole chain' --display display0.1 --refresh 5 show 1

	set -- --brightness 1 --refresh 5
	writes_nothing 1 'has no readback' "$@" count
	writes_nothing 1 'the text has 4096 bytes' "$@" show "$(repeat 4096 1)"
	writes_nothing 1 'the text has 4096 bytes' "$@" notice "$(repeat 4096 1)"
	writes_nothing 2 'strftime() cannot do' "$@" clock %N
	writes_nothing 1 'the format gives more than' "$@" clock %5000Y
	writes_nothing 2 'is no duration' "$@" timer soon
	export WAIT_FOR_TIME=soon
	writes_nothing 2 'WAIT_FOR_TIME must be' "$@" --service clock
}
on a_command_that_is_refused_writes_nothing zoned

the_separators_show_for_the_first_half_of_each_second() {
	start_at 12:34:00 --align center --blink clock %H:%M:%S
	sleep 1.25
	for second in 1 2; do
		shows " 12.3|[4]| .0$second "
		sleep 0.5
		shows " 123|[4]| 0$second "
		sleep 0.5
	done
	terminate
	tb627xx --blink show ''
}
on the_separators_show_for_the_first_half_of_each_second mixed

the_clock_and_the_timer_beat_a_colon() {
	start_at 12:34:00 --blink clock
	await "$SIM/shown" 06db4f66
	soon_shows 1234
	await "$SIM/shown" 06db4f66
	terminate
	background tb627xx --blink timer 1:01
	await "$SIM/shown" 00863f3f
	soon_shows ' 100'
	terminate || :
	say 12:34
	holds status "$(LC_ALL=C tb627xx --display display0 status)" '|o '
	tb627xx --scroll-step 10 show --once 'A 12:34'
	sim shown 06db4f66
}
on the_clock_and_the_timer_beat_a_colon colon

status_captions_a_chip_as_the_viewer_does() {
	for text in 1 123456; do
		say "$text"
		same captions "$(tb627xx --display display0 status | tail -n 1 | xargs)" \
			"$(tb627xx-view "$SIM/view" | tail -n 1 | xargs)"
	done
}
on status_captions_a_chip_as_the_viewer_does pair data_each dimmed_pair

# What status says on standard error
advice() {
	{ tb627xx --display display0 status >/dev/null; } 2>&1
}

# blink_dark LED: starts a blink whose dark phase lasts a minute.
blink_dark() {
	echo timer >"$1/trigger"
	echo 60000 >"$1/delay_off"
	echo 10 >"$1/delay_on"
}

status_names_a_trigger_and_advises_no_brightness_for_it() {
	local named="has the LED trigger 'timer', which sets its brightness and may make it dark"
	local dark='is dark, as its brightness is 0; run: tb627xx --display'

	same 'with no trigger' "$(advice)" ''
	blink_dark "$BACKLIGHT"
	await "$SIM/duty" '0|0'
	same "with the chain's" "$(advice)" "tb627xx: display0 $named"

	echo none >"$BACKLIGHT/trigger"
	same 'after it' "$(advice)" "tb627xx: display0 $dark display0 --brightness 4"

	blink_dark "$LEDS/display0.1::backlight"
	sleep 0.2
	sim duty '0|0'
	same "with a chip's" "$(advice)" "tb627xx: display0.1 $named
tb627xx: display0.0 $dark display0.0 --brightness 4"
	tb627xx off
	holds 'in standby' "$(advice)" 'display0 is dark by its mode'
}
on status_names_a_trigger_and_advises_no_brightness_for_it pair

it_knows_where_the_driver_has_points() {
	tb627xx number 3.14159
	reads "$D/segments" "$EXPECTED"
}
EXPECTED='4f 08 06 66 5b'
on it_knows_where_the_driver_has_points five
EXPECTED='00 00 cf 06 66 06 6d 6f'
on it_knows_where_the_driver_has_points turned

# The LED has the second digit's point, so the number must move.
a_single_led_takes_the_point_but_not_the_colon() {
	tb627xx number 12.34
	shows ' 12.3'
	tb627xx number 1.234
	shows 1.234
	start_at 12:34:00 clock
	await "$D/message" 12:34
	shows 1234
}
on a_single_led_takes_the_point_but_not_the_colon clock

ktap_finish
