#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What needs a boot of its own: a Raspberry Pi 3, and a shutdown.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"
. "$ROOT/selftests/lib/bindings.sh"

SPI0=/soc/spi@7e204000

# begin_pi OVERLAY_SOURCE...: a Pi 3 with a tree like that of Raspberry Pi OS, and those on it.
begin_pi() {
	guest_begin 6.12
	guest_use_raspberry_pi
	guest_tree "$KERNEL/boards/bcm2837-rpi-3-b.dtb" "$ROOT/selftests/boards/pi-labels.dts" "$@"
	KERNEL_ARGS='console=ttyAMA0 console=ttyAMA1 panic=-1 quiet'
}

test_the_readmes_example_drives_the_raspberry_pis_own_spi_controller() {
	begin_pi "$ROOT/dts/tb62785-overlay.dts"
	# What chips=2 does; devicetree.sh checks that with dtmerge.
	fdtput "$GUEST/board.dtb" "$SPI0"/display@0 toshiba,chain-length 2
	guest_programs 1
	grep '^    .*display0' "$ROOT/README.md" >"$GUEST/root/readme"
	KERNEL_ARGS+=' trace_event=spi_transfer_start,gpio_value'

	run_job <<-'END'
		display=/sys/class/auxdisplay/display0
		for _ in $(seq 100); do [ -e /sys/class/leds/display0.1::backlight ] || sleep 0.1; done
		sh -e /readme
		echo 0 >$display/refresh_ms
		echo "controller: $(readlink $display/device/../../../driver)"
		dmesg -r | grep '^<[0-4]>.*\(tb627xx-\|spi\)' | sed 's/^/log: /'
		mount -t debugfs debug /tmp
		grep -e 'gpio-.*tb627xx' /tmp/gpio
		mount -t tracefs trace /sys/kernel/tracing
		cat /sys/kernel/tracing/trace

		echo 0 >/sys/kernel/tracing/tracing_on
		modprobe tb627xx-neighbour
		cd /sys/bus/spi/devices/spi0.1
		echo tb627xx-neighbour >driver_override
		echo spi0.1 >/sys/bus/spi/drivers/tb627xx-neighbour/bind
		echo async >talk &
		while [ "$(cat sent)" = 0 ]; do sleep 0.1; done
		for count in $(seq 50); do echo $count >$display/message; done
		kill $!
		echo "refused: $(cat refused)"
	END

	same "the neighbour's refusals" "$(said refused)" 0
	holds controller "$(grep ^controller: console)" spi-bcm2835
	same 'the kernel log' "$(grep ^log: console || :)" ''
	holds LOAD "$(grep '|tb627xx spi' console)" gpio-537
	same 'the chips' "$(replay 2 537 <console)" '5b866d63@8 665b0000@8 faults=0'
}

test_after_the_readmes_example_a_clock_waits_starts_and_is_interrupted() {
	begin_pi "$ROOT/dts/tb62785-overlay.dts"
	fdtput "$GUEST/board.dtb" "$SPI0"/display@0 toshiba,chain-length 2
	guest_programs 1
	grep '^    .*display0' "$ROOT/README.md" >"$GUEST/root/readme"
	KERNEL_ARGS+=' trace_event=spi_transfer_start,gpio_value'

	run_job <<-'END'
		display=/sys/class/auxdisplay/display0
		mount -t tracefs trace /sys/kernel/tracing
		# look NAME SEGMENTS: waits for those, stops any scroll, and prints all that has been sent.
		look() {
			for _ in $(seq 300); do grep -q "$2" $display/segments && break; sleep 0.1; done
			echo 0 >$display/scroll_step_ms
			sleep 1
			sed "s/^/$1: /" /sys/kernel/tracing/trace
			echo 500 >$display/scroll_step_ms
		}
		for _ in $(seq 100); do [ -e /sys/class/leds/display0.1::backlight ] || sleep 0.1; done
		echo 0 >$display/refresh_ms
		sh -e /readme
		look readme '66 5b'

		date -s '2030-01-02 12:34:00' >/dev/null
		tb627xx --service --brightness 2 clock %Y &
		look waiting '40 40'
		# This sign lasts only until the second ends, and on a busy host the clock may miss it.
		for _ in $(seq 30); do grep -q '^40' $display/segments || break; tb627xx-time-is-set; sleep 1.3; done
		look set '^5b 3f'
		tb627xx --for 10m notice 192.168.100.254 &
		look notice '5b 6d 66'
		kill $!
		look back '^5b 3f'
	END

	same 'the README' "$(said readme | replay 2 537)" '5b866d63@8 665b0000@8 faults=0'
	same 'while it waits' "$(said waiting | replay 2 537)" '40404040@2 40404040@2 faults=0'
	same 'once the time is set' "$(said set | replay 2 537)" '5b3f4f3f@2 00000000@0 faults=0'
	holds "the notice's end" "$(said notice | replay 2 537 | sed 's/@2 //')" 5b6d66
	same 'after the notice' "$(said back | replay 2 537)" '5b3f4f3f@2 00000000@0 faults=0'
}

# gpio_display NAME DATA CLOCK LOAD: a node like that of the overlays' gpio.
gpio_display() {
	local tree=$GUEST/board.dtb gpio

	gpio=$(fdtget "$tree" /soc/gpio@7e200000 phandle)
	fdtput -c "$tree" "/$1"
	fdtput -t s "$tree" "/$1" compatible toshiba,tb62785
	fdtput -t s "$tree" "/$1" label "$1"
	fdtput "$tree" "/$1" data-gpios "$gpio" "$2" 0
	fdtput "$tree" "/$1" clock-gpios "$gpio" "$3" 0
	fdtput "$tree" "/$1" load-gpios "$gpio" "$4" 0
}

# Starts a job. "try KEY DATA CLOCK LOAD [FLAG]" runs the command on those GPIOs, and
# "muxed KEY" tells the functions of SPI0's MOSI and SCLK.
pins_job() {
	guest_programs 1
	run_job < <(
		cat <<-'END'
			try() {
				status=0
				said=$(tb627xx --chain tb62785 --data GPIO$2 --clock GPIO$3 --load GPIO$4 $5 off 2>&1) ||
					status=$?
				echo "$1: $status $said"
			}
			muxed() {
				echo "$1:" $(sed -n 's/^pin 1[01] .* function \([^ ]*\) .*/\1/p' /sys/kernel/debug/pinctrl/*.gpio*/pins)
			}
			displays() {
				echo "$1:" $(ls /sys/class/auxdisplay | grep -v '\.')
			}
			sleep 3
			dmesg | grep -o 'tb627xx-gpio.*' | sed 's/^/log: /'
		END
		cat
	)
}

test_the_pins_of_an_spi_controller_that_is_on_are_refused() {
	begin_pi
	fdtput -t s "$GUEST/board.dtb" "$SPI0" status okay
	fdtput -t s "$GUEST/board.dtb" spi1 status okay
	gpio_display on-spi0 10 11 25
	gpio_display on-spi1-data 20 5 6
	gpio_display on-spi1-clock 5 21 6
	gpio_display beside-spi1 26 23 24
	gpio_display insists 19 12 13
	fdtput "$GUEST/board.dtb" /insists linux,force-pins
	fdtput -t s "$GUEST/board.dtb" "$SPI0"/spidev@0 compatible rohm,dh2228fv
	# The kernel then keeps MISO and a UART's pin, and names no holder, as a strict controller does.
	fdtput "$GUEST/board.dtb" /soc/gpio@7e200000 gpio-reserved-ranges 9 1 14 1

	pins_job <<-'END'
		displays displays
		try spi0 10 11 25
		try spi1-data 20 5 6
		try spi1-clock 5 21 6
		try free 17 27 22
		exits 1 'GPIO11 belongs to the SPI controller' tb627xx --chain ltm8522 --data GPIO10 --clock GPIO11 overlay
		exits 1 'GPIO48 belongs to the MMC controller' tb627xx --chain ltm8522 --data GPIO17 --clock GPIO48 off
		set -- tb627xx --chain tb62785 --spi /dev/spidev0.0 --load
		for command in off '--force off' overlay; do
			exits 1 'GPIO9 is kept by the kernel, for 3f204000.spi; take it out of' "$@" GPIO9 $command
			exits 1 'GPIO14 is kept by the kernel, for 3f215040.serial; turn that off' "$@" GPIO14 $command
		done
		exits 0 'so the display will not work while that is on' "$@" GPIO9 --force overlay
		exits 0 "'spi0 CS1', so the display will not work" "$@" GPIO7 --force overlay
		holds "on SPI1's pin" "$("$@" GPIO20 --force overlay)" linux,force-pins
		muxed before
		try forced 10 11 25 --force
		muxed after
	END

	same displays "$(said displays)" 'beside-spi1 insists'
	holds log "$(said log)" 'clock-gpios names GPIO11, which spi@7e204000 has; turn that SPI off'
	holds log "$(said log)" 'data-gpios names GPIO20, which spi@7e215080 has'
	holds log "$(said log)" 'clock-gpios names GPIO21, which spi@7e215080 has'
	holds SPI0 "$(said spi0)" '1 tb627xx: --clock: line GPIO11 belongs to the SPI controller 3f204000.spi'
	holds 'the cure' "$(said spi0)" '--spi, turn it off in config.txt, use another line, or insist with --force'
	holds SPI1 "$(said spi1-data)" 'GPIO20 belongs to the SPI controller 3f215080.spi'
	holds SPI1 "$(said spi1-clock)" 'GPIO21 belongs to the SPI controller 3f215080.spi'
	same 'other pins' "$(said free)" '0 '
	same "SPI0's pins" "$(said before)" 'alt0 alt0'
	same --force "$(said forced)" '0 '
	holds "SPI0's pins after --force" "$(said after)" gpio_
}

test_the_pins_of_an_spi_controller_that_is_off_are_free() {
	begin_pi
	gpio_display on-spi0 10 11 25

	pins_job <<-'END'
		displays displays
		echo on-spi0 >/sys/bus/platform/drivers/tb627xx-gpio/unbind
		try spi0 10 11 25
	END

	same displays "$(said displays)" on-spi0
	same 'the command' "$(said spi0)" '0 '
}

the_overlay_works_on_debians_own_tree() {
	begin_pi
	"$ROOT/dts/compile" "$ROOT/dts/tb62785-overlay.dts" tb62785.dtbo
	dtmerge "$KERNEL/boards/bcm2837-rpi-3-b.dtb" "$GUEST/board.dtb" tb62785.dtbo upstream-spi0-0
	fdtput -t s "$GUEST/board.dtb" "$(fdtget "$GUEST/board.dtb" /__symbols__ bt)" status disabled
	KERNEL_ARGS+=' trace_event=spi_transfer_start,gpio_value'

	pins_job <<-'END'
		for _ in $(seq 100); do [ -e /sys/class/leds/display0.0::backlight ] || sleep 0.1; done
		echo 1234 >/sys/class/auxdisplay/display0/message
		echo 0 >/sys/class/auxdisplay/display0/refresh_ms
		muxed pins
		mount -t tracefs trace /sys/kernel/tracing
		cat /sys/kernel/tracing/trace
	END

	same "SPI0's pins" "$(said pins)" 'alt0 alt0'
	same 'the chip' "$(replay 1 537 <console)" '065b4f66@15 faults=0'
}
if command -v dtmerge >/dev/null; then
	check the_overlay_works_on_debians_own_tree
else
	ktap_skip "the overlay on Debian's own tree" "Raspberry Pi's dtmerge is not on PATH"
fi

test_the_manuals_dimmer_for_two_modules_runs_the_pwm() {
	begin_pi
	guest_programs 1
	sed -n '/^  tb627xx --chain ltm8522x2 .* overlay/,/^  dtc /s/^  //p' \
		"$ROOT/Documentation/wiring.rst" >steps
	head -n -1 steps >"$GUEST/root/steps"
	run_job <<<"sh -e /steps; sed 's/^/source: /' display.dts"

	# The last step needs dtc, which the guest lacks.
	said source >display.dts
	tail -n 1 steps | sh -e
	fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" display.dtbo
	same 'the objections' "$(objections "$GUEST/board.dtb")" ''
	run_job <<-'END'
		for _ in $(seq 100); do [ -e /sys/class/leds/display0.1::backlight ] || sleep 0.1; done
		tb627xx --brightness 4 show 123456
		sleep 0.5
		mount -t debugfs debug /tmp
		echo "levels: $(cat /sys/class/leds/display0::backlight/max_brightness)"
		echo "pwm: $(grep display /tmp/pwm)"
		echo "pin: $(grep '^pin 12 ' /tmp/pinctrl/*.gpio*/pins)"
	END

	same levels "$(said levels)" 15
	holds 'the PWM' "$(said pwm)" 'pwm-0 '
	holds 'the PWM' "$(said pwm)" 'enabled period: 1000000 ns duty: 250000 ns'
	holds GPIO12 "$(said pin)" 'function alt0'
}

# By the last transfer in the console's trace
ce1_is_active_high() {
	same "CE1's levels" "$(sed -n 's/.*gpio_value: 519 set //p' console | uniq | tail -n 2 | xargs)" '1 0'
}

test_the_command_drives_the_raspberry_pis_own_spidev() {
	begin_pi
	guest_programs 1
	fdtput -t s "$GUEST/board.dtb" "$SPI0" status okay
	fdtput -t s "$GUEST/board.dtb" "$SPI0"/spidev@0 compatible rohm,dh2228fv
	fdtput -t s "$GUEST/board.dtb" "$SPI0"/spidev@1 compatible rohm,dh2228fv
	fdtput "$GUEST/board.dtb" "$SPI0"/spidev@1 spi-cs-high
	KERNEL_ARGS+=' trace_event=spi_transfer_start,gpio_value spidev.bufsiz=128'

	run_job <<-'END'
		for _ in $(seq 100); do [ -e /dev/spidev0.1 ] || sleep 0.1; done
		set -- --spi /dev/spidev0.0 --load GPIO25
		tb627xx --chain tb62785x2 "$@" show 21.5°C
		mount -t tracefs trace /sys/kernel/tracing
		cat /sys/kernel/tracing/trace
		exits 1 "130 bytes do not fit in one message of this SPI controller, or in spidev's buffer of 128" \
			tb627xx --chain tb62785x65 "$@" show 1
		exits 1 'GPIO9 belongs to the SPI controller' tb627xx --chain tb62785 --spi /dev/spidev0.0 --load GPIO9 off
		exits 0 '' tb627xx --chain tb62785 --spi /dev/spidev0.0 --load GPIO9 overlay
		echo "line: $(echo 1234 | tb627xx --chain tb62785 "$@" identify 2>/dev/null)"
		tb627xx --chain tb62785x2 "$@" overlay | sed 's/^/chain: /'

		set -- tb627xx --chain ltm8522 --spi /dev/spidev0.1
		holds identify "$(echo yes | "$@" identify 2>&1)" 'No dtoverlay= line can say this'
		"$@" overlay | sed 's/^/module: /'
		echo >/sys/kernel/tracing/trace
		"$@" show 1
		grep 'gpio_value: 519' /sys/kernel/tracing/trace
	END
	same 'the chips' "$(replay 2 537 <console)" '5b866d63@15 39000000@15 faults=0'
	same identify "$(said line)" dtoverlay=tb62785
	ce1_is_active_high

	# And on to the driver
	said chain | dtc -q -@ -o chain.dtbo
	said module | dtc -q -@ -o module.dtbo
	fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" chain.dtbo module.dtbo
	fdtput -t s "$GUEST/board.dtb" "$SPI0"/display@0 label chain
	run_job <<-'END'
		for _ in $(seq 100); do [ "$(ls /sys/class/auxdisplay | wc -l)" = 5 ] || sleep 0.1; done
		tb627xx --display display0 --refresh 0 show 1
		tb627xx --display chain --refresh 0 show 21.5°C
		mount -t tracefs trace /sys/kernel/tracing
		cat /sys/kernel/tracing/trace
	END
	same 'the chips' "$(grep -vF ' spi0.1 ' console | replay 2 537)" '5b866d63@15 39000000@15 faults=0'
	ce1_is_active_high
}

# shut_down_after [KERNEL]: runs standard input as a part of a driver's script, and shuts down
# with the displays bound. In a kernel that is named, the driver is built in the tree.
shut_down_after() {
	guest_begin "${1:-6.12}"
	[ $# = 0 ] || guest_use_intree "$1" m
	guest_tree virt "$ROOT/selftests/boards/board.dts"
	guest_selftests
	cat >"$GUEST/root/steps"
	run_job <<<"cd /selftests/lib; sh -ec '. ./guest.sh; trap - EXIT; . /steps; dmesg -n 7'"
}

test_shutdown_leaves_standby_unless_retained() {
	shut_down_after <<-'END'
		for board in pair pair_spi powered retained module; do plug $board; bind; done
		for display in $CLASS/display?; do say 123 $display; done
		echo 1 >$D/scroll_step_ms
		say 123456789
	END

	for left in 'pair: left powered, standby, showing 00000000' \
		'pair_spi: left powered, standby, showing 00000000' 'powered: left unpowered' \
		'retained: left powered, normal, showing 065b4f00' \
		'module: left powered, normal, showing 0000000000'; do
		holds 'the console' "$(grep ': left ' console)" "sim-$left"
	done
}

test_shutdown_retains_no_notice_no_pattern_and_no_value_that_was_to_expire() {
	shut_down_after <<-'END'
		plug retained; bind
		echo 3600000 message 21.5 >$D/expire_ms
		echo 0 >$D/notice_ms
		notice 7
		echo 3600000 - 06 5b >$D/test_pattern
	END

	holds 'the console' "$(grep ': left ' console)" 'left powered, normal, showing 40404040'
}

test_shutdown_retains_no_number_without_its_unit() {
	shut_down_after <<-'END'
		plug retained; bind
		echo 3600000 >$D/scroll_step_ms
		say 1200k
		shows 1200
	END

	holds 'the console' "$(grep ': left ' console)" 'left powered, normal, showing 40404040'
}

# shutdown_retains_of_linedisp STEP_MS TEXT LEFT
shutdown_retains_of_linedisp() {
	shut_down_after newest <<-END
		plug retained; bind
		cd \$D.0/linedisp.*
		echo $1 >scroll_step_ms
		echo $2 >message
		soon_shows 1234
	END

	holds 'the console' "$(grep ': left ' console)" "left powered, normal, showing $3"
}
check shutdown_retains_of_linedisp 3600000 12345 40404040
check shutdown_retains_of_linedisp 3600000 1234 065b4f66
check shutdown_retains_of_linedisp 0 12345 065b4f66

ktap_finish
