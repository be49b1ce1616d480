#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The command on real GPIO lines, through the character device.

. "$(dirname "$0")/../lib/guest.sh"

CHAIN='--chain tb62785,tb62713,tb62785'
HEADER="$CHAIN --data GPIO10 --clock GPIO11 --load GPIO25"

# shellcheck disable=SC2086 # these are several words
header() {
	tb627xx $HEADER "$@"
}

# shellcheck disable=SC2086
chain() {
	tb627xx $CHAIN "$@"
}

# start ARGUMENT...: in the background as PID, with descriptor 3 as its input.
# shellcheck disable=SC2086
start() {
	rm -f /tmp/input
	mkfifo /tmp/input
	tb627xx $HEADER "$@" </tmp/input >/tmp/background 2>&1 &
	PID=$!
	echo $PID >>/tmp/pids
	exec 3>/tmp/input
}

stop() {
	kill "-${1:-TERM}" "$PID"
	wait "$PID"
	exec 3>&-
}

lines_are_found_by_name_or_offset() {
	local name number=0

	header show 1234A5678
	shows '1234|[A]|5678'

	name=$(chain --gpiochip none --data 0 --clock 1 --load 2 off 2>&1 |
		grep -o 'gpiochip[0-9]* (sim-header)')
	name=${name% *}
	ln -s "$name" /dev/gpiochip99
	for chip in "${name#gpiochip}" "$name" "/dev/$name" sim-header 99; do
		number=$((number + 1))
		chain --gpiochip "$chip" --data 0 --clock GPIO11 --load 2 show "$number"
		shows "$number   |[ ]|    "
	done
	rm /dev/gpiochip99
}
on_unbound lines_are_found_by_name_or_offset header

lines_may_be_on_different_chips() {
	chain --data X_DATA --clock GPIO11 --load X_LOAD show 4321B8765
	shows '4321|[B]|8765'
	chain --data sim-header:0 --clock gpio:1 --load sim-header:GPIO25 show 1
	shows '1   |[ ]|    '
}
on_unbound lines_may_be_on_different_chips header

the_same_text_gives_the_drivers_picture() {
	local text

	for align in left right center; do
		for text in 21.5°C 12:34.5 '..é\0351' 'Aü−€\tz' 123456789.0 ''; do
			text=$(printf %b "$text")
			bind_quiet
			echo 0 >"$D/scroll_step_ms"
			echo "$align" >"$D/align"
			say "$text"
			get "$SIM/view"
			unbind
			set -- "$GOT"
			header --align "$align" --scroll-step 0 show "$text"
			sim view "$1"
		done
	done
}
on_unbound the_same_text_gives_the_drivers_picture header

the_wiring_flags_do_what_the_properties_do() {
	header --reverse-chain --reverse-digits --digits 3 show 123A456
	shows '654 |[A]|321 '
	header --segment-map 1,2,3,4,5,6,7,0 --brightness 4 show 1.
	sim shown '0d000000|20|00000000'
	sim duty '4|4|4'
}
on_unbound the_wiring_flags_do_what_the_properties_do header

it_sends_all_state_without_a_flash() {
	header show 1234A5678
	sim changes '1|1|1'
	recount
	header show 1234A5678
	header show 1234A5679
	sim changes '0|0|1'
	for seed in 1 2 3 4 5 6 7 8; do
		control scramble "$seed"
		header show 1234A5678
		shows '1234|[A]|5678'
		sim duty '15|15|15'
	done
	header off
	sim mode 'standby|standby|standby'
	header show 8
	shows '8   |[ ]|    '
}
on_unbound it_sends_all_state_without_a_flash header

it_wakes_the_chips_under_every_reading_of_standby() {
	for reading in 0 1 2 8 16 24 32 63; do
		control reading "$reading"
		header show 8765B4321
		header off
		header --brightness 7 show 1234A5678
		shows '1234|[A]|5678'
		sim duty '7|7|7'

		header off
		start test
		await "$SIM/shown" 'ffffffff|##|ffffffff'
		stop
	done
}
on_unbound it_wakes_the_chips_under_every_reading_of_standby header

switches() {
	sed -n 's/^voluntary_ctxt_switches:\t//p' /proc/"$PID/status"
}

a_frame_takes_two_calls_a_bit_and_no_sleep() {
	local before

	start --refresh 0 follow
	echo 1 >&3
	soon_shows '1   |[ ]|    '
	sleep 0.3
	recount
	before=$(switches)
	echo 2345 >&3
	soon_shows '2345|[ ]|    '
	sleep 0.3
	sim frames 4
	reads_between "$SIM/calls" $((4 * 2 * 48)) $((4 * (2 * 48 + 3)))
	between 'sleeps in an update' $(($(switches) - before)) 1 3

	before=$(cut -d ' ' -f 14,15 /proc/"$PID/stat"; switches)
	sleep 1
	same 'its time and wake-ups when idle' \
		"$(cut -d ' ' -f 14,15 /proc/"$PID/stat"; switches)" "$before"
	stop
}
on_unbound a_frame_takes_two_calls_a_bit_and_no_sleep header

a_long_running_command_refreshes() {
	start --refresh 100 follow
	echo 1234A5678 >&3
	soon_shows '1234|[A]|5678'
	control scramble 3
	soon_shows '1234|[A]|5678'
	stop
	control clear
}
on_unbound a_long_running_command_refreshes header

a_signal_finishes_the_frame_and_leaves_no_part_of_a_number() {
	for signal in TERM HUP TERM; do
		recount
		start --speed 10000 --scroll-step 1 --scroll-gap 0 show 1212121212
		await_frames 16
		stop "$signal"
		get "$SIM/clocks"
		same 'clocks past a whole frame' $((GOT % 48)) 0
		get "$SIM/levels"
		same 'CLOCK and LOAD' $((GOT & 6)) 0
		shows '----|[-]|----'
	done
}
on_unbound a_signal_finishes_the_frame_and_leaves_no_part_of_a_number header

once_scrolls_to_the_end_and_exits() {
	header --scroll-step 20 show --once 'A 1.234A5678.'
	shows '1.234|[A]|5678.'
}
on_unbound once_scrolls_to_the_end_and_exits header

count_reads_back_without_a_load() {
	for edge in rising falling; do
		control "$edge"
		same count "$(header --readback GPIO9 count)" 3
	done
	control stuck-high
	exits 1 'the chain is broken' header --readback GPIO9 count
	sim frames 0
}
on_unbound count_reads_back_without_a_load header

words_reach_the_decoder_and_the_rom() {
	header words 2113,2141,2110 220A,200F,2241 1000
	sim shown '773f3f3f|41|86000000'
}
on_unbound words_reach_the_decoder_and_the_rom header

test_lights_everything_and_ends_blank() {
	start --scroll-step 200 test
	await "$SIM/shown" 'ffffffff|##|ffffffff'
	await "$SIM/shown" '04040404|63|04040404'
	await "$SIM/duty" '2|2|2'
	stop
	shows '    |[ ]|    '
}
on_unbound test_lights_everything_and_ends_blank header

clock_changes_on_the_second() {
	date -s '2030-01-02 03:04:05' >/dev/null
	start clock %H%M-%S
	soon_shows '0304|[-]|06  '
	mark_latch
	soon_shows '0304|[-]|07  '
	ms_between_latches 800 1200
	stop
}
on_unbound clock_changes_on_the_second header

identify_prints_the_overlay_line() {
	same answer "$(printf '321\nright\n' | tb627xx --chain tb62785x2 --gpiochip sim-pair --data 0 \
		--clock 1 --load 2 identify 2>/dev/null | head -n 2)" \
		'dtoverlay=tb62785,chips=2,reverse_chain,digits=3,reverse_digits,gpio,data_pin=0,clock_pin=1
dtparam=load_pin=2'
}
on_unbound identify_prints_the_overlay_line pair

for_a_mixed_chain_it_prints_a_command_that_works() {
	printf '21\nright\n' | header identify 2>/dev/null | sed -n 's/^#   //p' >/tmp/command
	(cd /tmp && sh command)
	holds overlay "$(cat /tmp/display.dts)" 'digit@0 { reg = <0>; segments = <8 9 10 11 12 13 14 15>; };'
	holds overlay "$(cat /tmp/display.dts)" 'toshiba,reverse-chain;'
}
on_unbound for_a_mixed_chain_it_prints_a_command_that_works header

the_module_works_with_and_without_enable() {
	set -- --chain ltm8522 --gpiochip sim-module --data 0 --clock 1
	control scramble 5
	tb627xx "$@" show 1.23
	sim shown 865b4f0000
	tb627xx "$@" --enable 3 --reset 4 show 456
	sim shown 666d7d0000
	tb627xx "$@" --enable 3 words B06D 7900 0000
	sim shown 065b4f0000
	tb627xx "$@" --enable 3 off
	sim shown 0000000000
}
on_unbound the_module_works_with_and_without_enable module

several_modules_have_a_line_each_in_a_list() {
	local lists='--data 0 --enable 3,9'

	[ "$DEVICE" = display-enable_each ] || lists='--data 0,9 --enable 3'
	control scramble 5
	# shellcheck disable=SC2086 # several words
	tb627xx --chain ltm8522x2 --gpiochip "${SIM##*/}" --clock 1 $lists show 1.23456
	shows '1.23  |456  '
}
on_unbound several_modules_have_a_line_each_in_a_list data_each enable_each

errors_name_the_cause_and_the_cure() {
	set -- --data GPIO10 --clock GPIO11
	exits 1 "no GPIO line is named 'GPIO99'; CHIP:OFFSET always works, as in gpiochip" \
		chain "$@" --load GPIO99 off
	exits 1 "both have a line 'TWICE'; choose with --gpiochip" chain "$@" --load TWICE off
	exits 1 "has no line '9'; its offsets are 0 to 8" chain "$@" --gpiochip gpio --load 9 off
	exits 1 "no GPIO chip 'rp1'; this machine has" chain "$@" --gpiochip rp1 --load 2 off
	exits 2 'say on which chip with --gpiochip' chain "$@" --load 2 off
	exits 2 '--clock and --load are the same line' chain "$@" --load sim-header:1 off

	exits 1 'Permission denied; join the group' su nobody -c "tb627xx $HEADER off"
	sim clocks 0
}
on_unbound errors_name_the_cause_and_the_cure header

a_busy_line_names_its_holder() {
	bind
	exits 1 'held by the kernel driver; use --display display0' header off
	unbind

	start follow
	echo 1 >&3
	soon_shows '1   |[ ]|    '
	exits 1 'held by another tb627xx command' header off
	stop

	plug powered
	exits 1 "held by 'supply-powered-vdd'" chain --gpiochip sim-powered --data 0 --clock 1 \
		--load 5 off
}
on_unbound a_busy_line_names_its_holder header

numbers_bars_and_notices_reach_the_lines() {
	header --unit °C --decimals 0 number -40.25
	shows '    |[-]|40*C'
	header bar 50
	sim shown '36363636|7c|00000000'
	start --for 500 notice 42
	soon_shows '42  |[ ]|    '
	wait "$PID"
	shows '    |[ ]|    '
}
on_unbound numbers_bars_and_notices_reach_the_lines header

ktap_finish
