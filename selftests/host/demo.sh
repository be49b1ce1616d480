#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo": its pictures, its chains, and its shell on a terminal.

. "$(dirname "$0")/../lib/host.sh"

# demo_draws SPEC TEXT VARIABLE...: with those, the demo prints what the command draws of them.
demo_draws() {
	make -sC "$ROOT" demo "${@:3}" </dev/null >found 2>log || fail "$(cat log)"
	tb627xx --chain "$1" --simulate --scroll-step 0 show "$2" >expected
	holds 'the picture' "$(cat found)" '0: 15/16'
	diff found expected
}

# shellcheck disable=SC2016 # neither make nor a shell may expand this
CODE='$(error);`x`"'\'

test_the_demo_prints_what_the_pins_show() {
	demo_draws tb62785x2 21.5°C
	demo_draws tb62785x2 "$CODE" TEXT="$CODE"
}

test_the_readmes_matrix_is_the_demos() {
	holds README "$(cat "$ROOT/README.md")" 'make demo CHAIN=tb62713x4 TEXT=Hi42'
	demo_draws tb62713x4 Hi42 CHAIN=tb62713x4 TEXT=Hi42
	holds README "$(cat "$ROOT/README.md")" "$(cat found)"
}

test_the_demo_takes_any_toshiba_chain() {
	local longest='TB62713F, tb-62785NGx017 ,tb62709,tb62713x237'

	demo_draws tb62713 Hi CHAIN=tb62713
	demo_draws "$longest" "$(seq -s - 100)" CHAIN="$longest" TEXT="$(seq -s - 100)"
}

test_a_bad_chain_gets_the_commands_own_error() {
	local spec said

	for spec in "$CODE" '' --help tb62713x0 tb62785x257 tb62785,mm5450; do
		said=$(tb627xx --chain="$spec" --simulate off 2>&1) || :
		holds "the command's error" "$said" 'tb627xx: --chain: '
		exits 2 "$said" make -sC "$ROOT" demo CHAIN="$spec"
	done
	exits 2 'only Toshiba parts' make -sC "$ROOT" demo CHAIN=MM5450x2
}

# screen_shows TEXT: within two minutes.
screen_shows() {
	[ -n "$1" ] || fail 'there is nothing to look for'
	for _ in $(seq 600); do
		[[ $(tmux -S socket capture-pane -p) != *"$1"* ]] || return 0
		sleep 0.2
	done
	fail "the screen is $(tmux -S socket capture-pane -p)"
}

# start_on_a_terminal [VARIABLE]
start_on_a_terminal() {
	need tmux
	trap 'tmux -S socket kill-server' EXIT
	NO_COLOR=1 tmux -u -S socket -f /dev/null new-session -d -x 80 -y 24 \
		"make -sC '$ROOT' demo $*; echo ended with \$?; sleep 60"
	screen_shows 'board#'
	tmux -S socket capture-pane -p >hints
}

# follow_hint WORD: types the hint that has it.
follow_hint() {
	grep "^  .*$1" hints >hint || fail "no hint has '$1': $(cat hints)"
	tmux -S socket send-keys "$(cat hint)" Enter
}

test_the_demo_is_live_on_a_terminal() {
	start_on_a_terminal
	follow_hint message
	screen_shows "$(tb627xx --chain tb62785x2 --simulate show 21.5°C)"
	follow_hint zone2
	screen_shows "$(tb627xx --chain tb62785x2 --simulate show 21.5°C3.14)"
	follow_hint notice
	screen_shows "$(tb627xx --chain tb62785x2 --simulate show door | head -n 7)"
	# shellcheck disable=SC2016 # the guest expands this
	tmux -S socket send-keys 'clear; echo $((6 * 7))th' Enter
	sleep 3
	screen_shows 42th
	tmux -S socket send-keys exit Enter
	screen_shows 'ended with 0'
}

# Six of these chips fit in a row, and two rows on the screen.
test_the_hints_and_the_picture_fit_a_long_chain() {
	start_on_a_terminal CHAIN=tb62713x13
	holds 'the last hint' "$(cat hints)" 'echo timer > /sys/class/leds/display0.12::backlight/trigger'
	screen_shows 'need a larger terminal'
	screen_shows 'Try these'
	follow_hint number
	follow_hint brightness
	screen_shows "$(tb627xx --chain tb62713x13 --simulate --brightness 4 number 3.14159 | head -n 16)"
}

# make is the terminal's first process, so only make gets the signal.
test_the_demo_ends_with_its_terminal() {
	need tmux procps
	mkdir guests
	trap 'cat guests/*/pid 2>/dev/null | xargs -r kill || :' EXIT
	TMPDIR=$SCRATCH/guests tmux -u -S socket -f /dev/null new-session -d -x 80 -y 24 \
		make -sC "$ROOT" demo
	screen_shows 'board#'
	same guests "$(pgrep -cf "$SCRATCH/guests/")" 1
	tmux -S socket kill-server
	sleep 5
	same 'guests without a terminal' "$(pgrep -cf "$SCRATCH/guests/")" 0
	same 'files that are left' "$(ls guests)" ''
}

ktap_finish
