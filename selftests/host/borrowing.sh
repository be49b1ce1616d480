#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's scripts on somebody's own machine: Debian's kernel, which lacks much of their
# config, with the boards in its tree and devices of its own that have names like theirs.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"

# node PATH COMPATIBLE
node() {
	fdtput -p -t s "$GUEST/board.dtb" "$1" compatible "$2"
}

# One boot for all cases. Each step prints "STEP: " before its lines, its status, and what it changed.
boot() {
	local gpio pin number=0

	guest_begin 6.12
	guest_programs 1
	guest_selftests
	cp "$ROOT/selftests/lib/state.sh" "$GUEST/root"
	MACHINE+=(-icount 'shift=0,sleep=off')
	guest_tree virt "$ROOT/selftests/boards/board.dts"

	node /supply-5v regulator-fixed
	fdtput -t s "$GUEST/board.dtb" /supply-5v regulator-name 5v
	node /display-front toshiba,tb62785
	gpio=$(fdtget "$GUEST/board.dtb" /pl061@9030000 phandle)
	for pin in data clock load; do
		fdtput "$GUEST/board.dtb" /display-front "$pin-gpios" "$gpio" $((number++)) 0
	done

	run_job <<-'END'
		set +e
		. /state.sh
		step() {
			name=$1
			shift
			machine_state >/before
			{ "$@" 2>&1 && echo status 0 || echo "status $?"; } | sed "s/^/$name: /"
			machine_state | diff /before - | sed "s/^/$name changed: /"
		}
		cd /selftests/driver
		dmesg -n 1
		echo 'older than the tests' >/dev/kmsg
		modprobe fixed
		export ONLY=supplies
		step passes ./power.sh
		ONLY=restores
		step suspend env TB627XX_SUSPEND=0 ./power.sh
		ONLY=signal
		step killed env TB627XX_EXACT_CLOCK=1 timeout 2 ./waits.sh
		ONLY=keeps
		step clock ./timing.sh
		ONLY=
		step muxes ./muxes.sh
		step linedisp ./linedisp.sh
		ONLY=allocation
		step faults ./faults.sh

		modprobe tb627xx-gpio
		echo 1234 >/sys/class/auxdisplay/display0/message
		step display ./text.sh
		echo "message: $(cat /sys/class/auxdisplay/display0/message)"
		echo "log: $(dmesg | grep -c 'older than the tests')"
		echo "regulator: $(grep -l 5v /sys/class/regulator/*/name | cut -d / -f 5)"
	END
}
check boot

# ends STEP STATUS TEXT
ends() {
	holds "what $1 printed" "$(said "$1")" "$3"
	same "the end of $(said "$1")" "$(said "$1" | tail -n 1)" "status $2"
	same 'what it changed' "$(said "$1 changed")" ''
}

test_a_script_leaves_the_machine_as_it_was() {
	ends passes 0 'ok 1 the supplies are on only while bound'
	same 'the older line of the log' "$(said log)" 1
	# A regulator that was bound again has a new number.
	same 'the real regulator' "$(said regulator)" regulator.1
}

test_a_script_that_is_killed_does_so_too() {
	ends killed 1 'KTAP version 1'
}

test_a_skip_says_what_is_lacking() {
	ends suspend 4 '# SKIP this suspends every device of the machine; TB627XX_SUSPEND=1 allows it'
	ends clock 4 '# SKIP this needs a clock that counts instructions'
	ends muxes 4 '1..0 # SKIP the kernel lacks the module spi-mux'
	ends linedisp 4 '# SKIP the kernel lacks CONFIG_TB627XX_LINEDISP'
	ends faults 4 '# SKIP the kernel lacks CONFIG_FAILSLAB'
}

test_a_real_display_is_left_alone() {
	ends display 4 '1..0 # SKIP the real display display-front is in use'
	same 'its message' "$(said message)" 1234
}

ktap_finish
