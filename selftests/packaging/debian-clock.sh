# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The steps for the clock service that need systemd, and no kernel.

the_clocks_format_keeps_its_meaning() {
	local setting text

	grep -v '^#' /srv/clock-formats.txt >/run/formats
	between formats "$(wc -l </run/formats)" 18 999
	while IFS='|' read -r setting text _; do
		draw_the_clock "FORMAT=$setting"
		systemctl reset-failed
		systemctl start tb627xx-clock
		soon test -s /run/drawn
		systemctl stop tb627xx-clock
		has_drawn "$text" || fail "$setting does not give $text: $(head -n 8 /run/drawn)"
	done </run/formats
}

the_clock_gives_up() {
	drop_in '[Unit]' StartLimitBurst=3 '[Service]' RestartSec=0
	set_the_clock '--display display9'
	systemctl start tb627xx-clock
	soon unit_is failed tb627xx-clock
	between restarts "$(systemctl show --value --property NRestarts tb627xx-clock)" 2 3
	soon sh -c 'journalctl --unit tb627xx-clock | grep "no display"'
}

the_commands_package_alone_runs_the_clock() {
	apt_get install "/srv/packages/$VERSION"/tb627xx_*.deb
	draw_the_clock
	systemctl start tb627xx-clock
	soon has_drawn "$(date +%Y)"
	the_clock_runs_as nobody:nogroup
}

removing_it_stops_the_clock() {
	unit_is active tb627xx-clock
	apt_get remove tb627xx
	unit_is inactive tb627xx-clock
}

# For the guest. Its only time server is on its own loopback.
chrony_takes_the_place_of_timesyncd() {
	mkdir -p /etc/chrony /etc/systemd/timesyncd.conf.d
	printf '%s\n' '[Time]' NTP=127.0.0.1 FallbackNTP= >/etc/systemd/timesyncd.conf.d/test.conf
	# With no rtcsync, so that it leaves STA_UNSYNC on.
	printf '%s\n' 'server 127.0.0.1 iburst' 'port 0' >/etc/chrony/chrony.conf
	UCF_FORCE_CONFFOLD=1 apt_get install chrony busybox
	grep -x 'port 0' /etc/chrony/chrony.conf
	systemctl disable --now chrony
	[ ! -e /usr/lib/systemd/systemd-timesyncd ] || fail 'timesyncd is there'
	cp /srv/pool/systemd-timesyncd_*.deb /srv/packages
}
