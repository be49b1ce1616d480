#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317 # the steps are called by name
#
# debian-steps.sh STEP: the guest's side of debian.sh.

exec >/dev/console 2>&1
set -e
# shellcheck source=selftests/lib/ktap.sh
. /srv/share/ktap.sh
export DEBIAN_FRONTEND=noninteractive HOME=/root LANG=C.UTF-8

D=/sys/class/auxdisplay/display0
BACKLIGHT=/sys/class/leds/display0::backlight
SIM=/sys/kernel/debug/tb627xx-sim/sim
OVERLAYS=/boot/firmware/overlays

apt_get() {
	apt-get -y --no-install-recommends "$@"
}

as() {
	runuser -u "$1" -- sh -ec "$2"
}

# soon COMMAND...: it succeeds within a minute.
soon() {
	for _ in $(seq 120); do
		! "$@" || return 0
		sleep 0.5
	done
	fail "waited in vain for: $*"
}

chips_have() {
	grep -qxE "$2" "$SIM/$1"
}

pretend_to_be_a_raspberry_pi() {
	mkdir -p $OVERLAYS
	echo dtparam=audio=on >/boot/firmware/config.txt
}

has_only_the_overlays() {
	same overlays "$(cd $OVERLAYS && echo *)" "$1"
	same config.txt "$(cat /boot/firmware/config.txt)" dtparam=audio=on
}

is_installed() {
	has_only_the_overlays 'ltm8522.dtbo tb62713.dtbo tb62785.dtbo'
	same 'the clock service' "$(systemctl is-enabled tb627xx-clock)" disabled
	usermod --append --groups auxdisplay member
}

is_gone() {
	has_only_the_overlays '*'
	same 'what is left' "$(find /boot /etc /usr /var/lib/dkms -name '*tb627xx*')" ''
}

make_install_from_a_git_url() {
	pretend_to_be_a_raspberry_pi
	cp -r /srv/share/tb627xx.git /tmp
	chown -R member /tmp/tb627xx.git
	as member 'git clone -q file:///tmp/tb627xx.git ~/tb627xx'
	exits 2 'run it with sudo' as member 'make -C ~/tb627xx install'
	make -C /home/member/tb627xx install
	is_installed
	same "root's files in the clone" "$(find /home/member -user root)" ''
}

# The simulator stands for the hardware. The driver's modules must come by themselves.
a_member_of_the_group_shows_text() {
	soon test -e /sys/module/tb627xx_gpio
	insmod "/srv/share/sim-$(uname -r).ko"
	soon as member "test -w ${BACKLIGHT%::*}.1::backlight/brightness"
	udevadm settle

	as member "echo 21.5°C >$D/message; echo 8 >$BACKLIGHT/brightness"
	same picture "$(cat $SIM/shown)" '5b866d63|39000000'
	soon chips_have duty '8\|8'
	as member 'tb627xx --display display0.1 show 42'
	exits 2 'Permission denied' as stranger "echo 1 >$D/message"
	same picture "$(cat $SIM/shown)" '5b866d63|665b0000'

	modprobe ledtrig-timer
	as member "echo timer >$BACKLIGHT/trigger"
	soon as member "test -w $BACKLIGHT/delay_on"
	as member "echo none >$BACKLIGHT/trigger; echo 15 >$BACKLIGHT/brightness"

	printf '%s\n' 'OPTIONS=--align right' 'FORMAT=%Y' >/etc/default/tb627xx-clock
	systemctl start tb627xx-clock
	soon chips_have shown '00000000\|5b3f....'
	systemctl stop tb627xx-clock
	same 'after the clock' "$(cat $SIM/shown)" '00000000|00000000'
	rm /etc/default/tb627xx-clock
	same faults "$(cat $SIM/faults)" none
}

make_uninstall_leaves_nothing() {
	systemctl enable tb627xx-clock
	make -C /home/member/tb627xx uninstall
	is_gone
}

make_deb_builds_the_packages() {
	make -C /home/member/tb627xx deb
	cp /home/member/tb627xx/build/deb/*.deb /srv/share
}

the_packages_install() {
	pretend_to_be_a_raspberry_pi
	apt_get install /srv/share/tb627xx*.deb
	is_installed
}

dkms_builds_for_a_second_kernel() {
	local second

	second=$(cd /srv/share && basename sim-6.12.* .ko)
	second=${second#sim-}
	rm $OVERLAYS/*
	apt_get install "linux-image-$second" "linux-headers-$second"
	holds dkms "$(dkms status tb627xx -k "$second")" ': installed'
	is_installed
}

purging_leaves_nothing() {
	apt_get purge tb627xx tb627xx-dkms
	is_gone
}

"$1"
echo '# step ended well'
