#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC2317 # the cases are called by name
#
# What needs a boot of its own: a Raspberry Pi 3, a shutdown, and the demo.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# shellcheck source=tools/board/guest.sh
. "$BOARD/guest.sh"

# Runs the job on standard input, and keeps the console in the file "console".
run_job() {
	cat >"$GUEST/root/job"
	guest_run 200 >console || fail "$(tail -n 40 console)"
}

the_overlay_drives_the_raspberry_pis_own_spi_controller() {
	guest_begin 6.12
	guest_use_raspberry_pi
	guest_tree "$KERNEL/bcm2837-rpi-3-b.dtb" "$ROOT/selftests/boards/pi-labels.dts" \
		"$ROOT/dts/tb62785-overlay.dts"
	# What chips=2 does; devicetree.sh checks that with dtmerge.
	fdtput "$GUEST/board.dtb" /soc/spi@7e204000/display@0 toshiba,chain-length 2
	KERNEL_ARGS='console=ttyAMA0 console=ttyAMA1 panic=-1 quiet'
	KERNEL_ARGS+=' trace_event=spi_transfer_start,gpio_value'

	run_job <<-'END'
		set -e
		display=/sys/class/auxdisplay/display0
		for _ in $(seq 100); do [ -e /sys/class/leds/display0.1::backlight ] || sleep 0.1; done
		echo 8 >/sys/class/leds/display0::backlight/brightness
		echo 21.5°C >$display/message
		echo 0 >$display/refresh_ms
		echo "controller: $(readlink $display/device/../../../driver)"
		dmesg -r | grep '^<[0-4]>.*\(tb627xx-\|spi\)' | sed 's/^/log: /'
		mount -t debugfs debug /tmp
		grep -e 'gpio-.*tb627xx' /tmp/gpio
		mount -t tracefs trace /sys/kernel/tracing
		cat /sys/kernel/tracing/trace
	END

	holds controller "$(grep ^controller: console)" spi-bcm2835
	same 'the kernel log' "$(grep ^log: console || :)" ''
	holds LOAD "$(grep '|tb627xx spi' console)" gpio-537
	same 'the chips' "$(replay 2 537 <console)" '5b866d63@8 39000000@8 faults=0'
}
check the_overlay_drives_the_raspberry_pis_own_spi_controller

shutdown_leaves_standby_unless_retained() {
	guest_begin 6.12
	guest_tree virt "$ROOT/selftests/boards/board.dts"
	guest_selftests

	run_job <<-'END'
		cd /selftests/lib
		sh -ec '. ./guest.sh
		for board in pair pair_spi powered retained module; do plug $board; bind; done
		for display in $CLASS/display?; do say 123 $display; done
		echo 1 >$D/scroll_step_ms
		say 123456789
		dmesg -n 7'
	END

	for left in 'pair: left powered, standby, showing 00000000' \
		'pair_spi: left powered, standby, showing 00000000' 'powered: left unpowered' \
		'retained: left powered, normal, showing 065b4f00' \
		'module: left powered, normal, showing 0000000000'; do
		holds 'the console' "$(grep ': left ' console)" "sim-$left"
	done
}
check shutdown_leaves_standby_unless_retained

the_demo_prints_what_the_pins_show() {
	# shellcheck disable=SC2016 # neither make nor a shell may expand this
	for text in 21.5°C '$(error);`x`"'\'; do
		diff <(make -sC "$ROOT" demo TEXT="$text" </dev/null 2>log || cat log) \
			<(tb627xx --chain tb62785x2 --simulate --scroll-step 0 show "$text")
	done
}
check the_demo_prints_what_the_pins_show

# screen_shows TEXT: within two minutes.
screen_shows() {
	for _ in $(seq 600); do
		[[ $(tmux -S socket capture-pane -p) != *"$1"* ]] || return 0
		sleep 0.2
	done
	fail "the screen is $(tmux -S socket capture-pane -p)"
}

the_demo_is_live_on_a_terminal() {
	need tmux
	trap 'tmux -S socket kill-server' EXIT
	NO_COLOR=1 tmux -u -S socket -f /dev/null new-session -d -x 80 -y 24 \
		"make -sC '$ROOT' demo; echo ended with \$?; sleep 60"
	screen_shows 'board#'
	tmux -S socket send-keys 'echo 21.5°C > /sys/class/auxdisplay/display0/message' Enter
	screen_shows "$(tb627xx --chain tb62785x2 --simulate show 21.5°C)"
	tmux -S socket send-keys exit Enter
	screen_shows 'ended with 0'
}
check the_demo_is_live_on_a_terminal

ktap_finish
