#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# debian.sh [packages|source|debian-12|upgrades]...: installing as a user does, on clean Debian
# systems. Each step finds the system as the one before has left it. The steps' output is kept
# in build/debian.

if [ "$(id -u)" != 0 ]; then
	sudo --preserve-env HOME="$HOME" "$0" "$@"
	exit
fi

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/packaging/lib.sh"
. "$HARNESS/debian.sh"

SYSTEM=$SCRATCH/system
OUT=$BUILD/debian
VERSION=$(sed -n 's/^PACKAGE_VERSION=//p' "$ROOT/dkms.conf")

# What the steps find in /srv. That is also where they leave packages for the next system.
fill_share() {
	need git
	mkdir -p share/packages "share/$LAST_RELEASE"
	cp "$ROOT"/selftests/{lib/ktap.sh,packaging/debian-*.sh,stored/clock-formats.txt} \
		"$ROOT/Documentation/recipes.rst" share
	printf '%s\n' "VERSION=$VERSION" "OUR_OVERLAYS='$(overlays | xargs)'" >share/settings
	last_release_source "share/$LAST_RELEASE"

	# The working tree, whether or not it is committed.
	git init -q --bare share/tb627xx.git
	git --git-dir share/tb627xx.git --work-tree "$ROOT" add -A
	git --git-dir share/tb627xx.git --work-tree "$ROOT" -c user.name=test \
		-c user.email=test@localhost commit -qm 'The tree under test'
}

# surely COMMAND...: what a scenario cannot go on without.
surely() {
	(
		set -e
		"$@"
	)
	# shellcheck disable=SC2181 # in a condition, the shell would ignore set -e
	[ $? = 0 ] || exit
}

# new_system 12|13
new_system() {
	NAME="Debian $1"
	DEBIAN=$("$HARNESS/debian" "$1") || exit
	[ ! -e "$SYSTEM" ] || cp -r "$SYSTEM/srv/packages" share
	rm -rf "$SYSTEM"
	surely debian_unpack
	surely cp -r share/. "$SYSTEM/srv"
	contained the_system_is_clean_and_cannot_set_the_clock
}

# ended_well STEP
ended_well() {
	sed -n "/# step $1 begins/,/# step $1 ended/p" "$log" >step.log
	grep -q "# step $1 ended with 0 " step.log || fail "$(tail -n 40 step.log | grep . || tail "$log")"
	grep -o 'after [0-9]* s$' step.log
}

# run WHERE FUNCTION STEP...: the function runs the job, given the name of its log.
run() {
	local step

	runs=$((runs + 1))
	log=$OUT/$scenario-$runs.log
	{
		echo '. /srv/debian-steps.sh'
		printf 'step %s\n' "${@:3}"
	} >"$SYSTEM/srv/job"
	surely "$2" "$log"
	for step in "${@:3}"; do
		ktap_case "$step, on $1" ended_well "$step"
	done
}

contained() {
	run "$NAME" debian_contain "$@"
}

# booted 1|2 STEP...: on the system's first or second kernel.
booted() {
	BOOTED=$(cut -d ' ' -f "$1" "$DEBIAN/kernels")
	contained "the_simulator_builds_for $BOOTED" light_and_brightness_udev_install
	run "$NAME with Linux $BOOTED" debian_boot "${@:2}"
	ktap_case "Linux $BOOTED reports no bug" \
		same bugs "$(grep -E 'WARNING: CPU|BUG:|Oops|Kernel panic' "$log")" ''
}

# After a boot whose last step was the_recipes_for_systemd_take_effect.
the_recipes_last() {
	ktap_case "the text at shutdown stays, on $NAME" \
		holds 'the chips' "$(grep ': left ' "$log")" 'powered, normal, showing 3f717100'
	run "$NAME" debian_boot_again the_recipes_work_after_a_reboot
}

scenario_packages() {
	new_system 13
	contained make_deb_builds_the_packages "make_deb_builds_the_release $LAST_RELEASE" \
		make_install_from_a_git_url the_packages_refuse_to_go_over_make_install

	new_system 13
	contained the_commands_package_alone_runs_the_clock removing_it_stops_the_clock \
		the_packages_install_on_a_read_only_boot_partition dkms_builds_for_a_second_kernel \
		purging_leaves_nothing "the_packages_upgrade_every_kernel_from $LAST_RELEASE"
	booted 1 a_member_of_the_group_shows_text every_line_has_a_device_unit \
		"the_clock_runs_on_the_driver_of $LAST_RELEASE" \
		the_clock_runs_on_gpio_lines_until_its_package_goes
	contained the_packages_go_from_a_read_only_boot_partition
}

scenario_source() {
	new_system 13
	contained make_install_from_a_git_url the_clocks_format_keeps_its_meaning the_clock_gives_up \
		chrony_takes_the_place_of_timesyncd
	booted 1 a_member_of_the_group_shows_text other_rules_would_take_the_leds \
		the_kitchen_timer_hands_the_display_back \
		a_service_that_dims_starts_though_the_leds_come_late the_clock_can_write_to_nothing_else \
		the_clock_waits_until_its_limit the_clock_waits_for_{ever_by_default,chrony,the_call_of_busybox_ntpd} \
		the_clock_waits_for_timesyncd the_clock_starts_again_long_after_timesyncd_had_an_answer \
		the_recipes_for_systemd_take_effect
	the_recipes_last
	contained a_build_that_fails_leaves_the_old_modules make_uninstall_leaves_nothing \
		a_32_bit_system_still_gets_the_command a_first_build_that_fails_installs_the_rest \
		in_a_chroot_an_unfit_kernel_is_passed_over
}

# What differs there: Linux 6.1, libgpiod 1.6, DKMS 3.0, systemd 252, and a cron that does not
# look in /usr/local/bin.
scenario_debian-12() {
	new_system 12
	contained make_install_from_a_git_url dkms_builds_for_a_second_kernel \
		the_clocks_format_keeps_its_meaning cron_installs
	booted 2 a_member_of_the_group_shows_text the_crontab_recipes_work_after_make_install \
		the_clock_can_write_to_nothing_else the_kitchen_timer_hands_the_display_back \
		the_service_recipe_has_dashes_while_its_source_is_gone every_line_has_a_device_unit
	contained a_build_that_fails_leaves_the_old_modules make_uninstall_leaves_nothing
}

scenario_upgrades() {
	new_system 13
	contained "make_install_upgrades_from $LAST_RELEASE"
}

[ $# != 0 ] || set -- packages source debian-12 upgrades
for scenario; do
	declare -F "scenario_$scenario" >/dev/null ||
		die "unknown scenario '$scenario': use packages, source, debian-12 or upgrades"
done

# What root leaves in the user's folders must be theirs to delete.
[ -z "${SUDO_UID-}" ] ||
	trap 'rm -rf "$SCRATCH"; chown -Rh --from 0 "$SUDO_UID" "$BUILD" "$CACHE"' EXIT
mkdir -p "$OUT"
surely fill_share
for scenario; do
	runs=0
	"scenario_$scenario"
done
ktap_finish
