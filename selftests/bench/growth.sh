#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What each attribute and each command costs on 25 and on 250 chips. Documentation/performance.rst
# has the method. Over 12 times as much fails.

. "$(dirname "$0")/../lib/guest.sh"

# cost NAME ARGUMENT...: notes what tb627xx-cost prints for those arguments.
cost() {
	local name="$1" ns

	shift
	ns=$(tb627xx-cost "$@" 2>/tmp/said) || fail "$name: $(cat /tmp/said)"
	echo "$name|$ns" >>"/tmp/costs$CHIPS"
}

# writes NAME FILE TEXT OTHER: a write that changes something, and one that sends no frame.
writes() {
	cost "write $1" write "$2" "$3" "$4"
	cost "write $1, unchanged" write "$2" "$3" "$3"
}

# Sets CELLS, and texts that grow with it. The width of POINTS depends on where it stands.
make_texts() {
	CELLS=$((CHIPS * 4))
	[ "$KIND" = digits ] || CELLS=$((CHIPS * 70 / 25))
	FULL=$(repeat "$CELLS" 1)
	POINTS=$(repeat $((CELLS / 2)) 2.)
	LONG=$(repeat $((CELLS * 2)) 3)
	BYTES=$(repeat "$CELLS" 41 ' ')
}

attributes() {
	local file

	bind_quiet
	echo right >"$D/align"
	echo 3600000 >"$D/scroll_step_ms"
	writes 'message, full' "$D/message" "$FULL" "$POINTS"
	writes 'message, scrolling' "$D/message" "$LONG" "$FULL"
	writes segments "$D/segments" "$BYTES" 00
	writes 'expire_ms, with segments' "$D/expire_ms" "99999 segments $BYTES" '99999 segments 00'
	writes 'expire_ms, with a message' "$D/expire_ms" "99999 message $POINTS" "99999 message $FULL"
	writes expire_ms "$D/expire_ms" 0 99999
	writes notice "$D/notice" "$POINTS" "$FULL"
	writes 'notice_ms, with a notice' "$D/notice_ms" "0 notice $POINTS" "0 notice $FULL"
	for file in $(attributes_of "$D" 400); do cost "read $file" read "$D/$file"; done
	notice ''
	writes 'message, with points' "$D/message" "$POINTS" "$FULL"
	writes 'align, center' "$D/align" center left
	writes 'align, right' "$D/align" right left
	writes map_seg7 "$D/map_seg7" "$(repeat 128 A)" "$(repeat 128 B)"
	writes mode "$D/mode" normal standby
	for file in notice_ms scroll_gap scroll_pause_ms scroll_step_ms; do
		writes "$file" "$D/$file" 7 8
	done
	writes refresh_ms "$D/refresh_ms" 0 3600000
	writes brightness "$BACKLIGHT/brightness" 3 4
	cost 'read brightness' read "$BACKLIGHT/brightness"
	writes "a chip's message" "$D.$((CHIPS / 2))/message" 1234 5678
	for file in outputs part segments; do
		cost "read a chip's $file" read "$D.$((CHIPS / 2))/$file"
	done
	writes test_pattern "$D/test_pattern" "99999 - $BYTES" '99999 - 00'

	# No attribute is left out.
	for file in $(attributes_of "$D" 200); do grep -q "^write ${file}[,|]" "/tmp/costs$CHIPS"; done
	for file in $(attributes_of "$D.0" 400); do grep -q "^read.* $file|" "/tmp/costs$CHIPS"; done
}

# attributes_of FOLDER MODE
attributes_of() {
	find "$1/" -maxdepth 1 -type f -perm "-$2" ! -name uevent | sed 's|.*/||' | sort
}

# run NAME ARGUMENT...: the command, on TARGET.
run() {
	local name="$1"

	shift
	# shellcheck disable=SC2086 # several words
	cost "$name" run tb627xx $TARGET --align right "$@"
}

common_commands() {
	printf '%s\n' "$FULL" "$POINTS" >/tmp/lines
	printf '%s\n' '?' a b c d e f g p 1234 left >/tmp/answers
	run show show "$POINTS"
	run 'show --once' --scroll-step 1 --once show "$FULL 123"
	run clear clear
	run notice --for 1ms notice "$POINTS"
	run number --divide 3 --unit V number 1
	run bar bar 70
	run follow follow </tmp/lines
	# shellcheck disable=SC2086 # several words
	cost clock run timeout 1 tb627xx $TARGET --align right clock %Y
	run timer timer 1ms
	run test --scroll-step 0 test
	run identify identify </tmp/answers
	run count count
	run off off
}

commands_through_the_driver() {
	bind_quiet
	TARGET='--display display0'
	common_commands
	run on on
	cost status run tb627xx --display display0 status
}

commands_with_no_driver() {
	TARGET="--chain tb62785x$CHIPS"
	[ "$KIND" = digits ] || TARGET="--chain tb62785x$((CHIPS * 3 / 5)),tb62713x$((CHIPS * 2 / 5))"
	TARGET="$TARGET --gpiochip ${SIM##*/} --data 0 --clock 1 --load 2 --readback 6 --refresh 0"
	common_commands
	run words words 1000 200F
	run overlay overlay
}

ten_times_the_chips_cost_at_most_twelve_times_as_much() {
	KIND=${SIM##*sim-}
	KIND=${KIND%25}
	for CHIPS in 25 250; do
		: >"/tmp/costs$CHIPS"
		unbind_all
		plug "$KIND$CHIPS"
		make_texts
		$VARIANT
		sim faults none
	done

	awk -F '|' 'NR == FNR { few[$1] = $2; next } {
		printf "%-46s %10.0f us %10.0f us %6.1f times\n", $1, few[$1] / 1000, $2 / 1000, $2 / few[$1]
		missed += $2 > 12 * few[$1]
	} END { exit missed || FNR < 15 }' /tmp/costs25 /tmp/costs250
}
for VARIANT in attributes commands_through_the_driver commands_with_no_driver; do
	on_unbound ten_times_the_chips_cost_at_most_twelve_times_as_much digits25 mixed25
done

ktap_finish
