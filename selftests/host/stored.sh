#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What owners have stored keeps working: the overlays, dtoverlay= lines and command lines in
# selftests/stored. Its trees have a suite of their own, and its clock formats need systemd.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"

STORED=$ROOT/selftests/stored

# stored FILE: its lines, without the comments.
stored() {
	grep -v '^#' "$STORED/$1"
}

test_command_lines_keep_their_status_and_their_picture() {
	local expected line status drawn count=0

	export WAIT_FOR_TIME=0
	printf '%s\n' 1234 left >input
	while IFS= read -r expected; do
		line=${expected##*|} status=0
		# With no scroll step, none of them scrolls for ever.
		# shellcheck disable=SC2086 # several words
		drawn=$(tb627xx --scroll-step 0 $line 2>/dev/null <input) || status=$?
		[[ $drawn != Usage:* && $drawn != 'tb627xx '* ]] || drawn=${drawn%%[: ]*}
		same 'the line' "$status|${drawn:+$(cksum <<<"$drawn" | cut -d ' ' -f 1)}|$line" "$expected"
		count=$((count + 1))
	done < <(stored command-lines.txt)
	between lines "$count" 300 9999
}

# Compiles today's overlay for each stored line, and calls that function with its name and parameters.
for_each_dtoverlay_line() {
	local words count=0

	need device-tree-compiler cpp
	while IFS=, read -ra words; do
		words[0]=${words[0]#dtoverlay=}
		[ -e "${words[0]}.dtbo" ] ||
			"$ROOT/dts/compile" "$ROOT/dts/${words[0]}-overlay.dts" "${words[0]}.dtbo"
		"$1" "${words[0]}.dtbo" "${words[@]:1}"
		count=$((count + 1))
	done < <(stored dtoverlay-lines.txt)
	between lines "$count" 50 9999
}

has_the_parameters() {
	local parameter

	for parameter in "${@:2}"; do
		fdtget "$1" /__overrides__ "${parameter%%=*}" >/dev/null
	done
}

test_the_overlays_have_every_parameter_of_the_dtoverlay_lines() {
	for_each_dtoverlay_line has_the_parameters
}

gives_a_display() {
	dtmerge "$([[ $* == *upstream* ]] && echo debian || echo pi).dtb" tree.dtb "$@"
	same "the displays of $*" "$(dtc -q tree.dtb | grep -c "compatible = \".*,${1%.dtbo}\"")" 1
}

the_dtoverlay_lines_apply() {
	cp "$("$HARNESS/kernel" 6.12)/boards/bcm2837-rpi-3-b.dtb" debian.dtb
	"$ROOT/dts/compile" "$ROOT/selftests/boards/pi-labels.dts" pi-labels.dtbo
	fdtoverlay -i debian.dtb -o pi.dtb pi-labels.dtbo
	for_each_dtoverlay_line gives_a_display
}
if command -v dtmerge >/dev/null; then
	check the_dtoverlay_lines_apply
else
	ktap_skip 'the dtoverlay lines apply' "Raspberry Pi's dtmerge is not on PATH"
fi

# pictures OVERLAY PART...: on a header with those chips and that stored overlay, runs each line of
# standard input, and prints what the chips show and their duty after it.
pictures() {
	guest_begin 6.12
	guest_programs 1
	MACHINE+=(-icount 'shift=0,sleep=off')
	# No driver binds to the header, and the display must not wait for one.
	KERNEL_ARGS+=' fw_devlink=off'
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts"
	dtc -q -@ -o display.dtbo "$STORED/overlays/$1.dts"
	fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" display.dtbo
	fdtput -t s "$GUEST/board.dtb" /sim parts "${@:2}"

	run_job < <(
		echo 'sleep 2; cd /sys/kernel/debug/tb627xx-sim/sim'
		# shellcheck disable=SC2016 # the guest expands this
		sed 's/$/; sleep 0.1; echo "seen: $(cat shown) $(cat duty)"/'
		echo 'grep -x none faults'
	)
	said seen | xargs -d '\n' printf '%s, '
}

test_the_lines_of_every_readme_work() {
	same pictures "$(pictures tb62785x2 tb62785 tb62785 <<-'END'
		echo 21.5°C > /sys/class/auxdisplay/display0/message
		echo 8 > /sys/class/leds/display0::backlight/brightness
		tb627xx show 42 --display display0.1
	END
	)" '5b866d63|39000000 15|15, 5b866d63|39000000 8|8, 5b866d63|665b0000 8|8, '
}

# the_command_drives PART TWELVE THREE DARK DUTY DIMMED
the_command_drives() {
	# The step stays in the driver. With any but 0, a tb62713 would then be scrolling.
	same pictures "$(pictures "$1" "$1" <<-'END'
		tb627xx show 12
		tb627xx --scroll-step 0 test
		seq 3 | tb627xx --brightness 1 follow
		tb627xx off
	END
	)" "$2 $5, $2 $5, $3 $6, $4 $5, "
}
check the_command_drives tb62785 065b0000 4f000000 00000000 15 1
check the_command_drives tb62713 31 33 20 15 1
check the_command_drives ltm8522 065b000000 4f00000000 0000000000 15 15

# the_overlay_shows OVERLAY PARTS TEXT PICTURE DUTY
the_overlay_shows() {
	# shellcheck disable=SC2086 # several parts
	same pictures "$(pictures "$1" $2 <<<"tb627xx show $3")" "$4 $5, "
}
check the_overlay_shows mixed-chain 'tb62785 tb62713 tb62785' 1234x567 '065b4f66|78|077d6d00' '15|8|15'
check the_overlay_shows written-mixed-on-gpios 'tb62785 tb62713 tb62785' 1234x5678 \
	'befeb6e0|78|da6660f2' '9|9|9'
check the_overlay_shows written-outputs-on-spi 'tb62785 tb62785' 1:234. '5b008600|e6004f00' '15|15'
check the_overlay_shows written-mm5450 mm5450 12:34 305bf97400 15

ktap_finish
