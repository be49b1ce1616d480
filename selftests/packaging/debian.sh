#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC2317 # the cases are called by name
#
# Installing as a user does, on a clean Debian machine with two simulated chips.
# Each case is one boot that runs a step of debian-steps.sh, on the disk as the
# case before has left it.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"
# shellcheck source=tools/board/debian.sh
. "$BOARD/debian.sh"

need git device-tree-compiler cpp
DEBIAN=$("$BOARD/debian") || exit
GUEST=$SCRATCH
guest_tree virt "$ROOT/dts/tb627xx-sim-overlay.dts"

mkdir share
cp "$ROOT"/selftests/{lib/ktap.sh,packaging/debian-steps.sh} share
for series in 6.1 6.12; do
	modules=$("$BOARD/modules" $series) || exit
	cp "$modules/tools/sim/tb627xx-sim.ko" "share/sim-${modules##*/}.ko"
done

# The working tree, whether or not it is committed.
git init -q --bare share/tb627xx.git
git --git-dir share/tb627xx.git --work-tree "$ROOT" add -A
git --git-dir share/tb627xx.git --work-tree "$ROOT" -c user.name=test -c user.email=test@localhost \
	commit -qm 'The tree under test'

new_machine() {
	cp --sparse=always "$DEBIAN/disk" disk
}

# boot SERIES STEP
boot() {
	local release

	release=$(basename "$("$BOARD/kernel" "$1")")
	debian_boot "$release" disk share "systemd.run=\"/bin/sh /srv/share/debian-steps.sh $2\" \
		systemd.run_success_action=poweroff systemd.run_failure_action=poweroff" \
		-dtb board.dtb >"$BUILD/debian-$2.log"
	grep -q '# step ended well' "$BUILD/debian-$2.log" || fail "$(tail -n 40 "$BUILD/debian-$2.log")"
	! grep -E 'WARNING: CPU|BUG:|Oops' "$BUILD/debian-$2.log"
}

step() {
	ktap_case "$2, on Linux $1" boot "$@"
}

new_machine
step 6.1 make_install_from_a_git_url
step 6.1 a_member_of_the_group_shows_text
step 6.1 make_uninstall_leaves_nothing
step 6.1 make_deb_builds_the_packages

new_machine
step 6.1 the_packages_install
step 6.1 a_member_of_the_group_shows_text
step 6.1 dkms_builds_for_a_second_kernel
step 6.12 a_member_of_the_group_shows_text
step 6.12 purging_leaves_nothing

ktap_finish
