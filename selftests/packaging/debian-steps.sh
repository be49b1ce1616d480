#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317 # the steps are called by name
#
# The guest's side of debian.sh: runs the steps that the file "steps" names.

exec >/dev/console 2>&1
# shellcheck source=selftests/lib/ktap.sh
. /srv/share/ktap.sh
# shellcheck source=/dev/null # VERSION, OLD_VERSION and OUR_OVERLAYS
. /srv/share/settings
export DEBIAN_FRONTEND=noninteractive HOME=/root LANG=C.UTF-8

D=/sys/class/auxdisplay/display0
BACKLIGHT=/sys/class/leds/display0::backlight
SIM=/sys/kernel/debug/tb627xx-sim/sim
OVERLAYS=/boot/firmware/overlays
SETTINGS=/etc/default/tb627xx-clock
SYNCED=/run/systemd/timesync/synchronized
BLANK='00000000|00000000'
YEAR_AT_THE_RIGHT='00000000\|5b3f....'

# It passes on the packages' warnings as its standard output.
apt_get() {
	apt-get -y --no-install-recommends "$@" >&2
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

# prebuilt VERSION COMMAND...: with copies from the host in place of compiling.
prebuilt() {
	local from="/srv/share/$1" status=0

	shift
	mkdir -p /etc/dkms
	printf '%s\n' "MAKE[0]='cp $from/'\$kernelver'/*.ko .'" CLEAN=true >/etc/dkms/tb627xx.conf
	cat >/tmp/cc <<-END
		while [ "\$1" != -o ]; do shift; done
		case \$2 in *.o) : >"\$2" ;; *) cp $from/tb627xx "\$2" ;; esac
	END
	CC='sh /tmp/cc' "$@" || status=$?
	rm /etc/dkms/tb627xx.conf
	return $status
}

# read_only_boot COMMAND...
read_only_boot() {
	mount --bind -o ro /boot/firmware /boot/firmware
	"$@"
	umount /boot/firmware
}

# The simulator stands for the hardware.
plug_in_the_chips() {
	[ -e /sys/module/tb627xx_sim ] || insmod "/srv/share/sim-$(uname -r).ko"
}

# What a reboot would do.
load_the_driver_again() {
	[ ! -e /sys/module/tb627xx_gpio ] || rmmod tb627xx_gpio tb627xx_core
	modprobe tb627xx-gpio
	plug_in_the_chips
	soon test -e $D
	udevadm settle
}

# set_the_clock [OPTIONS [SETTING]]: to show the year at the right.
set_the_clock() {
	printf '%s\n' "OPTIONS=--align right ${1-}" 'FORMAT=%Y' "${2-}" >$SETTINGS
}

clock_is() {
	[ "$(systemctl show --value --property ActiveState tb627xx-clock)" = "$1" ]
}

pretend_to_be_a_raspberry_pi() {
	mkdir -p $OVERLAYS
	echo dtparam=audio=on >/boot/firmware/config.txt
}

has_only_the_overlays() {
	same overlays "$(cd $OVERLAYS && printf '%s\n' * | sort | xargs)" "$1"
	same config.txt "$(cat /boot/firmware/config.txt)" dtparam=audio=on
}

is_installed() {
	has_only_the_overlays "$OUR_OVERLAYS"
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

# The driver's modules must come by themselves.
a_member_of_the_group_shows_text() {
	soon test -e /sys/module/tb627xx_gpio
	plug_in_the_chips
	soon as member "test -w ${BACKLIGHT%::*}.1::backlight/brightness"
	udevadm settle
	for device in /sys/class/auxdisplay/*; do
		same "what a member cannot write of $device" "$(as member "cd /; test -w $device/message
			find $device/ -maxdepth 1 -type f -perm -u+w ! -name uevent ! -writable" ||
			echo message)" ''
	done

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

	set_the_clock
	systemctl start tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock
	same 'after the clock' "$(cat $SIM/shown)" "$BLANK"
	rm $SETTINGS
	same faults "$(cat $SIM/faults)" none
}

the_clock_waits_for_the_time() {
	rm $SYNCED
	set_the_clock '' WAIT_FOR_TIME=99999
	systemctl start tb627xx-clock
	soon sh -c 'journalctl -u tb627xx-clock | grep "waiting for the time"'
	same 'before the time is set' "$(cat $SIM/shown)" "$BLANK"
	touch $SYNCED
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock

	rm $SYNCED
	set_the_clock '' "WAIT_FOR_TIME=$(($(cut -d . -f 1 /proc/uptime) + 8))"
	systemctl start tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock
	touch $SYNCED
	rm $SETTINGS
}

the_clock_gives_up() {
	local hurry=/run/systemd/system/tb627xx-clock.service.d

	mkdir $hurry
	printf '%s\n' '[Unit]' StartLimitBurst=3 '[Service]' RestartSec=0 >$hurry/hurry.conf
	systemctl daemon-reload
	set_the_clock '--display display9'
	systemctl start tb627xx-clock
	soon clock_is failed
	between restarts "$(systemctl show --value --property NRestarts tb627xx-clock)" 2 3
	rm -r $SETTINGS $hurry
}

make_deb_builds_the_packages() {
	make -C /home/member/tb627xx deb
	cp /home/member/tb627xx/build/deb/*.deb "/srv/share/$VERSION"
}

the_packages_refuse_to_go_over_make_install() {
	for package in "/srv/share/$VERSION"/*.deb; do
		exits 1 'First run "sudo make uninstall"' dpkg --install "$package"
	done
	is_installed
}

make_uninstall_leaves_nothing() {
	systemctl enable tb627xx-clock
	make -C /home/member/tb627xx uninstall
	is_gone
}

a_32_bit_system_still_gets_the_command() {
	mkdir /tmp/armhf
	printf '%s\n' '#!/bin/sh' 'echo armhf' >/tmp/armhf/dpkg
	chmod +x /tmp/armhf/dpkg
	exits 2 'the command is installed, but not the driver. Linux 6.12.47+rpt-rpi-v8 is a 64-bit' \
		prebuilt "$VERSION" env PATH="/tmp/armhf:$PATH" \
		make -C /home/member/tb627xx install KVER=6.12.47+rpt-rpi-v8
	same version "$(tb627xx --version | cut -d ' ' -f 2)" "$VERSION"
	same dkms "$(dkms status)" "tb627xx/$VERSION: added"
	make -C /home/member/tb627xx uninstall
	is_gone
}

# upgrades COMMAND...: from the released version, while its clock runs.
upgrades() {
	local before

	holds 'dkms before' "$(dkms status)" "tb627xx/$OLD_VERSION, $(uname -r)"
	load_the_driver_again
	set_the_clock
	cp $SETTINGS /tmp/settings
	systemctl enable --now tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	before=$(systemctl show --value --property MainPID tb627xx-clock)

	prebuilt "$VERSION" "$@"
	same 'versions in DKMS' "$(dkms status | cut -d , -f 1 | uniq)" "tb627xx/$VERSION"
	same sources "$(echo /usr/src/tb627xx*)" "/usr/src/tb627xx-$VERSION"
	same hooks "$(find /etc/kernel -name '*tb627xx*' | wc -l)" 1
	has_only_the_overlays "$OUR_OVERLAYS"
	cmp $SETTINGS /tmp/settings
	same 'the clock service' "$(systemctl is-enabled tb627xx-clock)" enabled
	[ ! -e "/proc/$before" ] || fail 'the old command still runs'
	# The new command, first on the old driver.
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock
	load_the_driver_again
	systemctl start tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	rm $SETTINGS
}

make_install_upgrades_the_released_version() {
	mkdir /tmp/old
	tar -C /tmp/old -xf "/srv/share/$OLD_VERSION/source.tar"
	prebuilt "$OLD_VERSION" make -C /tmp/old install
	upgrades make -C /home/member/tb627xx install
}

the_commands_package_alone_runs_the_clock_on_gpio_lines() {
	apt_get install "/srv/share/$VERSION"/tb627xx_*.deb
	plug_in_the_chips
	set_the_clock '--chain tb62785x2 --data DATA --clock CLOCK --load LOAD'
	systemctl start tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	holds privileges "$(grep CapEff "/proc/$(systemctl show --value --property MainPID \
		tb627xx-clock)/status")" 0000000000000000
}

removing_it_stops_the_clock() {
	clock_is active
	apt_get remove tb627xx
	clock_is inactive
	same 'after the clock' "$(cat $SIM/shown)" "$BLANK"
	rm $SETTINGS
}

the_packages_install_on_a_read_only_boot_partition() {
	pretend_to_be_a_raspberry_pi
	read_only_boot exits 0 'sudo /usr/share/tb627xx/sync-overlays add' \
		prebuilt "$VERSION" apt_get install "/srv/share/$VERSION"/*.deb
	holds dkms "$(dkms status tb627xx -k "$(uname -r)")" ': installed'
	/usr/share/tb627xx/sync-overlays add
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
	systemctl enable tb627xx-clock
	apt_get purge tb627xx tb627xx-dkms
	is_gone
}

# The running kernel is also the newest, so DKMS by itself builds for no other.
the_packages_upgrade_the_released_version_for_every_kernel() {
	prebuilt "$OLD_VERSION" apt_get install "/srv/share/$OLD_VERSION"/*.deb
	same 'kernels with the old modules' "$(dkms status | grep -c ': installed')" 1
	upgrades apt_get install "/srv/share/$VERSION"/*.deb
	same 'kernels with the new modules' "$(dkms status | grep -c ': installed')" 2
}

the_packages_go_from_a_read_only_boot_partition() {
	read_only_boot exits 0 'until you delete them' apt_get purge tb627xx tb627xx-dkms
	clock_is inactive
	rm $OVERLAYS/*
	is_gone
}

# As if the network had given the time.
install -D /dev/null $SYNCED

read -r steps </srv/share/steps
for step in $steps; do
	echo "# step $step begins"
	start=$(date +%s)
	(
		set -e
		"$step"
	)
	status=$?
	[ $status = 0 ] || journalctl --no-pager --lines 15 --unit tb627xx-clock
	echo "# step $step ended with $status after $(($(date +%s) - start)) s"
done
