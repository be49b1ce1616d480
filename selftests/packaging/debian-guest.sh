# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The steps that need a kernel: the installed modules, udev, GPIO lines and the time daemons.

D=/sys/class/auxdisplay/display0
BACKLIGHT=/sys/class/leds/display0::backlight
SIM=/sys/kernel/debug/tb627xx-sim/PRP0001:00
BLANK='00000000|00000000'
DASHES='40404040\|40404040'
YEAR_AT_THE_RIGHT='00000000\|5b3f....'

chips_have() {
	grep -qxE "$2" "$SIM/$1"
}

start_the_clock() {
	systemctl start tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
}

# The simulator stands for the hardware.
plug_in_the_chips() {
	insmod /srv/sim/tools/sim/tb627xx-sim.ko
}

unload_the_driver() {
	for module in tb627xx_spi tb627xx_gpio tb627xx_core; do
		[ ! -e /sys/module/$module ] || rmmod $module
	done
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
	start_the_clock
	systemctl stop tb627xx-clock
	same 'after the clock' "$(cat $SIM/shown)" "$BLANK"
	same faults "$(cat $SIM/faults)" none
}

# writable_folders: those that root, with no privilege, can write a file in, in the service's view.
writable_folders() {
	nsenter --mount --target "$(clock_pid)" setpriv --bounding-set -all --inh-caps -all \
		find /sys/power /sys/module /sys/bus /sys/class /sys/kernel /sys/firmware /sys/fs \
		/sys/devices/system /sys/devices/platform /proc/sys /etc /usr /var/lib /root /home /boot \
		-maxdepth 3 \( -type d -o -type f \) -writable -printf '%H\n' 2>/dev/null | uniq | xargs
}

the_clock_can_write_to_nothing_else() {
	set_the_clock
	start_the_clock
	the_clock_runs_as nobody:auxdisplay
	same 'what it could write as root' "$(writable_folders)" /sys/devices/platform
	systemctl stop tb627xx-clock

	# As with a driver that was built by hand, and so has no udev rule.
	chmod g-w "$D/message"
	start_the_clock
	the_clock_runs_as root:root
	systemctl stop tb627xx-clock
	chmod g+w "$D/message"
}

# As between an upgrade and the next boot.
the_clock_runs_on_the_driver_of() {
	unload_the_driver
	insmod "/srv/modules/$1"/tb627xx-core.ko*
	insmod "/srv/modules/$1"/tb627xx-gpio.ko*
	soon test -e $D
	udevadm settle
	the_clock_waits
	systemctl stop tb627xx-clock
	set_the_clock
	start_the_clock
	exits 1 'after an upgrade, a reboot loads the new driver' tb627xx --for 1s notice 1
	systemctl stop tb627xx-clock
	same 'after the clock' "$(cat $SIM/shown)" "$BLANK"
}

the_clock_runs_on_gpio_lines_until_its_package_goes() {
	unload_the_driver
	set_the_clock '--chain tb62785x2 --data DATA --clock CLOCK --load LOAD'
	start_the_clock
	the_clock_runs_as nobody:nogroup
	dpkg --remove tb627xx
	unit_is inactive tb627xx-clock
	same 'after the clock' "$(cat $SIM/shown)" "$BLANK"
}

# Setting the time by hand makes the kernel forget that it was right.
forget_the_time() {
	date --set '+1 second'
}

the_clock_waits_until_its_limit() {
	local limit

	forget_the_time
	limit=$(($(uptime_s) + 10))
	set_the_clock '' "WAIT_FOR_TIME=$limit"
	start_the_clock
	between 'when it was shown' "$(uptime_s)" $limit $((limit + 30))
	systemctl stop tb627xx-clock
}

# A time server on the guest's own loopback, which leaves the clock alone.
serve_the_time() {
	systemd-run --unit time-server /usr/sbin/chronyd -n -x -u root 'local stratum 1' \
		'allow 127.0.0.1' 'bindaddress 127.0.0.1' 'cmdport 0' 'bindcmdaddress /' \
		'pidfile /run/time-server.pid'
}

wake_ups() {
	awk '/^voluntary/ { print $2 }' "/proc/$(clock_pid)/status"
}

# the_clock_waits [SERVICE]: that daemon runs, and has no answer yet. WAIT_FOR_TIME is not set.
the_clock_waits() {
	local before

	forget_the_time
	tb627xx --brightness 15 show 12345678
	set_the_clock '--brightness 2'
	sed -i /WAIT_FOR_TIME/d "$SETTINGS"
	systemctl restart "$@" tb627xx-clock
	soon sh -c "journalctl _PID=$(clock_pid) | grep 'waiting for the time.*WAIT_FOR_TIME=0'"
	soon chips_have duty '2\|2'
	the_clock_runs_as nobody:auxdisplay
	before=$(wake_ups)
	sleep 4
	between 'wake-ups in four seconds' $(($(wake_ups) - before)) 2 8
	chips_have shown "$DASHES"
}

the_clock_waits_for_ever_by_default() {
	until [ "$(uptime_s)" -gt 120 ]; do sleep 1; done
	the_clock_waits
	systemctl stop tb627xx-clock
	same 'after the clock' "$(cat "$SIM/shown")" "$BLANK"
}

# waits_for SERVICE
waits_for() {
	the_clock_waits "$1"
	serve_the_time
	systemctl restart "$1"
	soon chips_have shown "$YEAR_AT_THE_RIGHT"

	# A long notice interrupts the clock, and gives the display back.
	as member 'tb627xx notice 192.168.100.254' &
	soon chips_have shown '.*5b\|?6d\|?66.*'
	wait $!
	chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock time-server
}

the_clock_waits_for_chrony() {
	waits_for chrony
	systemctl stop chrony
	holds 'the kernel' "$(busybox adjtimex)" UNSYNC
}

# Debian's busybox has no ntpd. This is its call of adjtimex(2): ADJ_STATUS, with STA_PLL alone.
the_clock_waits_for_the_call_of_busybox_ntpd() {
	the_clock_waits
	soon clear_sta_unsync
	systemctl stop tb627xx-clock
	holds 'the kernel' "$(busybox adjtimex | xargs)" 'maxerror: 16000000'
}

clear_sta_unsync() {
	# shellcheck disable=SC2016 # Perl expands this
	perl -e 'syscall(159, my $timex = pack "L x36 l x164", 0x10, 1) >= 0 or die "adjtimex: $!"'
	sleep 2
	chips_have shown "$YEAR_AT_THE_RIGHT"
}

the_clock_waits_for_timesyncd() {
	dpkg --force-conflicts --install /srv/packages/systemd-timesyncd_*.deb
	waits_for systemd-timesyncd
}

# timesyncd still runs, but its server has gone. After nine hours the kernel is in this state.
the_clock_starts_again_long_after_timesyncd_had_an_answer() {
	forget_the_time
	set_the_clock '' WAIT_FOR_TIME=
	start_the_clock
	holds 'the kernel' "$(busybox adjtimex | xargs)" 'maxerror: 16000000'
	holds 'the kernel' "$(busybox adjtimex)" UNSYNC
}
