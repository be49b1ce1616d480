# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the steps use these variables
#
# What the steps in a Debian system share.

OVERLAYS=/boot/firmware/overlays
SETTINGS=/etc/default/tb627xx-clock
CLONE=/home/member/tb627xx
DROP_INS=/run/systemd/system/tb627xx-clock.service.d
# A container has no display, so there the clock draws its own.
DRAWN='--chain tb62713x16 --simulate'
read -r _ SECOND_KERNEL UNFIT_KERNEL </srv/kernels

# It passes on the packages' warnings as its standard output.
apt_get() {
	apt-get -y --no-install-recommends "$@" >&2
}

as() {
	runuser -u "$1" -- sh -ec "$2"
}

uptime_s() {
	cut -d . -f 1 /proc/uptime
}

# soon COMMAND...: it succeeds within two minutes.
soon() {
	local limit

	limit=$(($(uptime_s) + 120))
	while [ "$(uptime_s)" -lt $limit ]; do
		! "$@" || return 0
		sleep 0.3
	done
	fail "waited in vain for: $*"
}

# read_only_boot COMMAND...
read_only_boot() {
	mount --bind -o ro /boot/firmware /boot/firmware
	"$@"
	umount /boot/firmware
}

# set_the_clock [OPTIONS [SETTING]]: to show the year at the right, with no wait for the time.
set_the_clock() {
	printf '%s\n' "OPTIONS=--align right ${1-}" 'FORMAT=%Y' WAIT_FOR_TIME=0 "${2-}" >$SETTINGS
}

# drop_in LINE...: for the service, until the step ends.
drop_in() {
	mkdir -p $DROP_INS
	printf '%s\n' "$@" >$DROP_INS/test.conf
	systemctl daemon-reload
}

# draw_the_clock [SETTING]: in a file.
draw_the_clock() {
	set_the_clock "$DRAWN" "${1-}"
	: >/run/drawn
	drop_in '[Service]' StandardOutput=append:/run/drawn
}

# has_drawn TEXT: at the start of that file.
has_drawn() {
	# shellcheck disable=SC2086 # those are options
	tb627xx $DRAWN --align right show "$1" >/run/wanted && [ -s /run/wanted ] &&
		cmp -s -n "$(wc -c </run/wanted)" /run/wanted /run/drawn
}

clock_pid() {
	systemctl show --value --property MainPID tb627xx-clock
}

# the_clock_runs_as USER:GROUP
the_clock_runs_as() {
	same owner "$(awk '/^[UG]id:/ { print $3 }' "/proc/$(clock_pid)/status" | xargs)" \
		"$(id -u "${1%:*}") $(getent group "${1#*:}" | cut -d : -f 3)"
	holds privileges "$(grep CapPrm "/proc/$(clock_pid)/status")" 0000000000000000
}

# unit_is STATE UNIT
unit_is() {
	[ "$(systemctl show --value --property ActiveState "$2")" = "$1" ]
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
