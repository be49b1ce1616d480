# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The steps of debian.sh that install, upgrade and remove, and how a step is run.

# shellcheck source=selftests/lib/ktap.sh
. /srv/ktap.sh
# shellcheck source=/dev/null # VERSION and OUR_OVERLAYS
. /srv/settings
export DEBIAN_FRONTEND=noninteractive HOME=/root LANG=C.UTF-8

# shellcheck source=selftests/packaging/debian-lib.sh
. /srv/debian-lib.sh
# shellcheck source=selftests/packaging/debian-clock.sh
. /srv/debian-clock.sh
# shellcheck source=selftests/packaging/debian-guest.sh
. /srv/debian-guest.sh
# shellcheck source=selftests/packaging/debian-udev.sh
. /srv/debian-udev.sh

# It also gets its users, a Raspberry Pi's boot folder, and a user's clone.
the_system_is_clean_and_cannot_set_the_clock() {
	same 'CAP_SYS_MODULE and CAP_SYS_TIME' \
		$((0x$(sed -n 's/^CapBnd:\s*//p' /proc/1/status) & (1 << 16 | 1 << 25))) 0
	same 'what it has already' "$(for name in cc dkms dtc dh; do command -v $name; done)" ''

	apt_get update
	useradd --create-home member
	useradd --create-home stranger
	mkdir -p $OVERLAYS
	echo dtparam=audio=on >/boot/firmware/config.txt
	chown -R member /srv/tb627xx.git
	as member "git clone -q file:///srv/tb627xx.git $CLONE"
}

# With no HOME, as under cloud-init.
make_install_from_a_git_url() {
	exits 2 'run it with sudo' as member "make -C $CLONE install"
	env -u HOME make -C $CLONE install
	is_installed
	same "root's files in the clone" "$(find /home/member -user root)" ''
}

the_simulator_builds_for() {
	cp -r $CLONE /srv/sim
	make -C "/lib/modules/$1/build" M=/srv/sim TB627XX_SIM=1 CONFIG_DEBUG_INFO_BTF_MODULES= \
		tools/sim/tb627xx-sim.ko
}

# make_deb TREE VERSION
make_deb() {
	make -C "$1" deb
	install -D -m 644 -t "/srv/packages/$2" "$1"/build/deb/*.deb
	rm -r "$1/build"
}

make_deb_builds_the_packages() {
	unset HOME
	make_deb $CLONE "$VERSION"
}

make_deb_builds_the_release() {
	make_deb "/srv/$1" "$1"
}

the_packages_refuse_to_go_over_make_install() {
	for package in "/srv/packages/$VERSION"/*.deb; do
		exits 1 'First run "sudo make uninstall"' dpkg --install "$package"
	done
	is_installed
}

a_build_that_fails_leaves_the_old_modules() {
	local before

	before=$(dkms status; find /usr/src/tb627xx* /usr/local /lib/modules/*/updates -type f -ls)
	mkdir -p /etc/dkms
	echo "MAKE[0]='echo no such luck; false'" >/etc/dkms/tb627xx.conf
	exits 2 'so nothing was changed' make -C $CLONE install
	rm /etc/dkms/tb627xx.conf
	same 'what is installed' \
		"$(dkms status; find /usr/src/tb627xx* /usr/local /lib/modules/*/updates -type f -ls)" \
		"$before"
}

make_uninstall_leaves_nothing() {
	systemctl enable tb627xx-clock
	make -C $CLONE uninstall
	is_gone
}

# all_but_the_driver_installs MESSAGE COMMAND...
all_but_the_driver_installs() {
	groupdel auxdisplay
	exits 2 "$@"
	is_installed
	same version "$(tb627xx --version | cut -d ' ' -f 2)" "$VERSION"
	same dkms "$(dkms status)" "tb627xx/$VERSION: added"
	make -C $CLONE uninstall
	is_gone
}

a_32_bit_system_still_gets_the_command() {
	mkdir /tmp/armhf
	printf '%s\n' '#!/bin/sh' 'echo armhf' >/tmp/armhf/dpkg
	chmod +x /tmp/armhf/dpkg
	all_but_the_driver_installs 'but not the driver. Linux 6.12.47+rpt-rpi-v8 is a 64-bit' \
		env PATH="/tmp/armhf:$PATH" make -C $CLONE install KVER=6.12.47+rpt-rpi-v8
}

a_first_build_that_fails_installs_the_rest() {
	cp -r $CLONE /tmp/broken
	echo '#error no such luck' >>/tmp/broken/drivers/auxdisplay/tb627xx/display.h
	all_but_the_driver_installs 'error: #error no such luck' make -C /tmp/broken install
}

# upgrades OLD_VERSION COMMAND...: while the old version's clock runs.
upgrades() {
	local before

	holds 'dkms before' "$(dkms status)" "tb627xx/$1, $(uname -r)"
	shift
	draw_the_clock
	cp $SETTINGS /tmp/settings
	systemctl enable --now tb627xx-clock
	soon has_drawn "$(date +%Y)"
	before=$(clock_pid)

	"$@"
	same 'versions in DKMS' "$(dkms status | cut -d , -f 1 | uniq)" "tb627xx/$VERSION"
	same sources "$(echo /usr/src/tb627xx*)" "/usr/src/tb627xx-$VERSION"
	same hooks "$(find /etc/kernel -name '*tb627xx*' | wc -l)" 1
	same rules "$(find /etc /usr -name '*tb627xx.rules' -printf %f)" 99-tb627xx.rules
	has_only_the_overlays "$OUR_OVERLAYS"
	cmp $SETTINGS /tmp/settings
	same 'the clock service' "$(systemctl is-enabled tb627xx-clock)" enabled
	[ ! -e "/proc/$before" ] || fail 'the old command still runs'
	same 'the one that runs' "$("/proc/$(clock_pid)/exe" --version | cut -d ' ' -f 2)" "$VERSION"
	systemctl stop tb627xx-clock
	: >/run/drawn
	systemctl start tb627xx-clock
	soon has_drawn "$(date +%Y)"
	rm $SETTINGS
}

make_install_upgrades_from() {
	make -C "/srv/$1" install
	upgrades "$1" make -C $CLONE install
	make -C $CLONE uninstall
	is_gone
}

# Nothing runs there, and the image is one of Debian's own for a Raspberry Pi.
in_a_chroot_an_unfit_kernel_is_passed_over() {
	local said

	apt_get install "linux-headers-$UNFIT_KERNEL"
	echo '# /etc/default/raspi-firmware, /etc/default/raspi-firmware-custom or' >>/boot/firmware/config.txt

	said=$(RUNNING=5.0-host make -C $CLONE install 2>&1) || fail "$said"
	holds 'the unfit kernel' "$said" "$UNFIT_KERNEL was built without CONFIG_"
	holds 'the last words' "$said" 'upstream-spi0-0 to /etc/default/raspi-firmware-custom'
	same dkms "$(dkms status)" "tb627xx/$VERSION, $(uname -r), x86_64: installed"
}

the_packages_install_on_a_read_only_boot_partition() {
	read_only_boot exits 0 'sudo /usr/share/tb627xx/sync-overlays add' \
		apt_get install "/srv/packages/$VERSION"/*.deb
	holds dkms "$(dkms status tb627xx -k "$(uname -r)")" ': installed'
	/usr/share/tb627xx/sync-overlays add
	is_installed
}

dkms_builds_for_a_second_kernel() {
	rm $OVERLAYS/*
	apt_get install "linux-image-$SECOND_KERNEL-unsigned" "linux-headers-$SECOND_KERNEL"
	holds dkms "$(dkms status tb627xx -k "$SECOND_KERNEL")" ': installed'
	is_installed
}

purging_leaves_nothing() {
	systemctl enable tb627xx-clock
	apt_get purge tb627xx tb627xx-dkms
	is_gone
}

# The old modules are kept for the guest.
the_packages_upgrade_every_kernel_from() {
	apt_get purge tb627xx tb627xx-dkms || :
	apt_get install "/srv/packages/$1"/*.deb
	install -D -t "/srv/modules/$1" "/lib/modules/$(uname -r)"/updates/dkms/*
	upgrades "$1" apt_get install "/srv/packages/$VERSION"/*.deb
	same 'kernels with the new modules' "$(dkms status | grep -c ': installed')" 2
}

the_packages_go_from_a_read_only_boot_partition() {
	draw_the_clock
	systemctl start tb627xx-clock
	read_only_boot exits 0 'until you delete them' apt_get purge tb627xx tb627xx-dkms
	unit_is inactive tb627xx-clock
	rm $OVERLAYS/* $SETTINGS
	is_gone
}

# step FUNCTION [ARGUMENT]
step() {
	local start status

	echo "# step $* begins"
	start=$(date +%s)
	(
		set -e
		"$@"
	)
	status=$?
	[ $status = 0 ] || journalctl --no-pager --lines 15 --unit tb627xx-clock
	rm -rf $SETTINGS $DROP_INS
	systemctl reset-failed
	echo "# step $* ended with $status after $(($(date +%s) - start)) s"
}
