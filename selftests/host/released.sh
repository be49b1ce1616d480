#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What was made for a released version works with today's driver: its command, its
# overlays, its README's commands and its tests' device trees, all built from the history.
# And today's command works on a released driver, as it must between an upgrade and the reboot.

. "$(dirname "$0")/../lib/host.sh"
. "$HARNESS/guest.sh"
. "$ROOT/selftests/lib/releases.sh"

build_release() {
	local flags

	released_source "$1" "$2"
	quietly make -C "$2" dtbs
	quietly "$2"/tools/*/programs 1 all
	mapfile -t flags <"$KERNEL/make-flags"
	quietly make -C "$KERNEL/build" -j "$(nproc)" M="$2" "${flags[@]}" modules
}

# of VERSION CASE [ARGUMENT...]: runs it for that release, which begin builds in the folder OLD.
of() {
	VERSION=$1 OLD=$CACHE/released/$1-${KERNEL##*/}
	ktap_case "$1: $2${3:+ $3}" "${@:2}"
}

need git device-tree-compiler cpp
KERNEL=$("$HARNESS/kernel" 6.12) || exit

begin() {
	once "$OLD" build_release "$VERSION"
	guest_begin 6.12
	cp -r "$OLD/selftests" "$GUEST/root"
	# The released tests use today's helpers.
	guest_programs 1
	cp "$OLD"/build/guest-gpiod1/tb627xx{,-view} "$GUEST/root/bin"
	MACHINE+=(-icount 'shift=0,sleep=off')
	# No driver binds to the header, and the display must not wait for one.
	KERNEL_ARGS+=' fw_devlink=off'
}

# plug OVERLAY PART...: that overlay as it was released, on a header with those chips.
plug() {
	begin
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts"
	fdtput -t s "$GUEST/board.dtb" /sim parts "${@:2}"
	# As on a Pi, where the overlays of 0.2.0 find the bus by its alias
	fdtput -p -t s "$GUEST/board.dtb" /aliases spi0 /sim/spi
	fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" "$OLD/build/dts/$1.dtbo"
}

# Runs each line of standard input, and prints what the chips show and their duty after it.
pictures() {
	{
		echo 'set -e; sleep 2; cd /sys/kernel/debug/tb627xx-sim/sim'
		# shellcheck disable=SC2016 # the guest expands this
		sed 's/$/; sleep 0.1; echo "seen $(cat shown) $(cat duty)"/'
		echo 'grep -x none faults'
	} >"$GUEST/root/job"
	guest_run 300 >console || fail "$(tail -n 40 console)"
	sed -n 's/^seen //p' console | xargs -d '\n' printf '%s, '
}

the_readmes_commands_work() {
	plug tb62785 tb62785 tb62785
	# What chips=2 does; devicetree.sh checks that with dtmerge.
	fdtput "$GUEST/board.dtb" /sim/spi/display@0 toshiba,chain-length 2
	same pictures "$(grep -E '^ *(echo .*/sys/class|tb627xx show)' "$OLD/README.md" | pictures)" \
		'5b866d63|39000000 15|15, 5b866d63|39000000 8|8, 5b866d63|665b0000 8|8, '
}

# the_command_drives OVERLAY PARTS TWELVE THREE DARK DUTY DIMMED
the_command_drives() {
	# shellcheck disable=SC2086 # several parts
	plug "$1" $2
	# The step stays in the driver. With any but 0, a tb62713 would then be scrolling.
	same pictures "$(pictures <<-'END'
		tb627xx show 12
		tb627xx --scroll-step 0 test
		seq 3 | tb627xx --brightness 1 follow
		tb627xx off
	END
	)" "$3 $6, $3 $6, $4 $7, $5 $6, "
}

the_mixed_chain_example_shows_its_text() {
	plug mixed-chain tb62785 tb62713 tb62785
	same pictures "$(echo 'tb627xx show 1234x567' | pictures)" '065b4f66|78|077d6d00 15|8|15, '
}

# The lines of released tests that expect a result which has since been corrected
cat >corrections <<'END'
# The seamless wrap is not the default, and a digit whose point is a single LED has no point.
s|say 1\.2\.3\.4\.5\.$|echo 0 >$D/scroll_gap; say 12345|
s/86\[5d]bcfe6/06[5d]b4f66/; s/e6\[6e]d86db/66[6e]d065b/
END

# A further correction: test and identify refuse a driver that has no test_pattern. These cases
# of 0.5.0 expect the command to overwrite the display, and then to guess what to put back.
cat >refusals <<'END'
/^on test_puts_back_what_was_shown /d
/^on identify_sees_through_the_wiring_in_use /d
/^on patterns_give_each_line_back_with_its_expiry /d
/^on patterns_freeze_nothing /d
/^on what_is_written_during_patterns_stays /d
/^on a_test_that_fails_puts_everything_back /d
END

# its_tests LEAST SCRIPT...: that release's own, on its own boards. At least so many cases pass.
its_tests() {
	guest_tree virt "$(find "$OLD/selftests" -name board.dts)"
	touch "$GUEST/root/no-coldplug"
	find "$GUEST/root/selftests" -name '*.sh' -exec sed -i -f "$SCRATCH/corrections" {} +
	# shellcheck disable=SC2016
	printf '$(find /selftests -name %s -perm -u+x) || exit\n' "${@:2}" >"$GUEST/root/job"
	guest_run 900 >console || fail "$(grep -v '^ok' console | tail -n 40)"
	between cases "$(grep -c '^ok' console)" "$1" 999
}

its_tests_of_device_trees_pass() {
	begin
	its_tests 30 wiring.sh leds.sh module.sh "$@"
}

its_tests_of_the_command_pass_on_todays_driver() {
	begin
	its_tests 15 with-driver.sh "$@"
}

use_its_driver_and_todays_command() {
	guest_programs 1
	cp "$OLD"/*.ko "$GUEST_MODULES/updates"
}

todays_command_passes_its_tests_on_its_driver() {
	begin
	use_its_driver_and_todays_command
	[ "$VERSION" != 0.5.0 ] || sed -i -f refusals "$GUEST"/root/selftests/command/with-*.sh
	its_tests 15 with-driver.sh "$@"
}

todays_command_does_without_expiry_on_its_driver() {
	plug tb62785 tb62785
	use_its_driver_and_todays_command
	same pictures "$(pictures <<-'END'
		tb627xx show 12; tb627xx --for 100 show 7 2>&1 | grep 'driver that is loaded is too old'
		tb627xx timer 1
		timeout 1 tb627xx timer || [ $? = 143 ]
		tb627xx --brightness 2
	END
	)" '065b0000 15, 00bf3f3f 15, 40404040 15, 40404040 2, '
}

# Running, stopped, stopped while its point is dark, and stopped under another program's text
todays_clock_does_not_freeze_on_its_driver() {
	plug tb62785 tb62785
	use_its_driver_and_todays_command
	same pictures "$(pictures <<-'END'
		date -s '2030-01-02 12:34:00'; tb627xx clock %H%M & sleep 4
		kill $!; wait $!
		date -s '2030-01-02 12:34:00'; tb627xx --blink clock %H.%M & sleep 1.7; kill $!; wait $!
		tb627xx clock %H%M & sleep 1; tb627xx show 12; kill $!; wait $!
	END
	)" '065b4f66 15, 40404040 15, 40404040 15, 065b0000 15, '
}

# The chips get no frame from a refused command, and its options reach no attribute.
todays_patterns_are_refused_on_its_driver() {
	plug tb62785 tb62785 tb62785
	fdtput "$GUEST/board.dtb" /sim/spi/display@0 toshiba,chain-length 2
	use_its_driver_and_todays_command
	cat >"$GUEST/root/refused" <<-'END'
		set -e
		cd /sys/class/auxdisplay
		state() {
			grep '' */message */mode */align */scroll_step_ms */refresh_ms ../leds/*/brightness \
				/sys/kernel/debug/tb627xx-sim/sim/frames
		}
		before=$(state) status=0
		tb627xx --brightness 2 --align right --scroll-step 10 "$@" </dev/null >/out 2>/said || status=$?
		sleep 0.1
		set -x
		[ $status = 1 ]
		[ ! -s /out ]
		[ "$(wc -l </said)" = 1 ]
		grep 'too old to show patterns; reboot to load the new one' /said
		[ "$(state)" = "$before" ]
	END
	same pictures "$(pictures <<-'END'
		tb627xx --refresh 0 show 12345678; sleep 0.1; sh /refused --refresh 500 test
		sh /refused --display display0.0 test
		tb627xx --display display0.1 show 42; sh /refused identify
		tb627xx off; sh /refused test
	END
	)" '065b4f66|6d7d077f 15|15, 065b4f66|6d7d077f 15|15, 065b4f66|665b0000 15|15, 00000000|00000000 15|15, '
}

for release in "${RELEASES[@]}"; do
	of "$release" the_readmes_commands_work
	of "$release" the_command_drives tb62785 tb62785 065b0000 4f000000 00000000 15 1
	of "$release" the_command_drives tb62713 tb62713 31 33 20 15 1
	of "$release" the_command_drives ltm8522 ltm8522 065b000000 4f00000000 0000000000 15 15
	of "$release" the_mixed_chain_example_shows_its_text
	of "$release" todays_clock_does_not_freeze_on_its_driver
done
for release in 0.1.0 0.2.0; do
	of $release todays_command_does_without_expiry_on_its_driver
done
for release in 0.1.0 0.5.0; do
	of $release todays_patterns_are_refused_on_its_driver
done
# Only the first and the last release run their own suites, which are slow.
of "${RELEASES[0]}" its_tests_of_device_trees_pass
of "${RELEASES[-1]}" its_tests_of_device_trees_pass parts.sh zones.sh bus.sh lanes.sh
of "${RELEASES[-1]}" its_tests_of_the_command_pass_on_todays_driver with-expiry.sh with-patterns.sh
of "${RELEASES[-1]}" todays_command_passes_its_tests_on_its_driver with-expiry.sh with-patterns.sh
# This is the last driver that has no test_pattern.
of 0.5.0 todays_command_passes_its_tests_on_its_driver with-expiry.sh

ktap_finish
