# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
#
# The steps for the udev rules beside other packages' rules, and for the recipes that need systemd or cron.

DRIVER=/sys/bus/platform/drivers/tb627xx-gpio

# Every guest has them.
light_and_brightness_udev_install() {
	apt_get install light brightness-udev
}

add_the_leds_again() {
	udevadm control --reload
	udevadm trigger --settle --action add --subsystem-match leds
}

other_rules_would_take_the_leds() {
	mkdir -p /run/udev/rules.d
	ln -s /dev/null /run/udev/rules.d/99-tb627xx.rules
	add_the_leds_again
	rm /run/udev/rules.d/99-tb627xx.rules
	exits 1 'group input' as member 'tb627xx --brightness 3'
	add_the_leds_again
	as member 'tb627xx --brightness 3'
	soon chips_have duty '3\|3'
}

# units_are STATE NAME...
units_are() {
	local state="$1" name

	shift
	for name; do
		soon unit_is "$state" "$(systemd-escape --path --suffix=device "${D%/*}/$name")"
	done
}

every_line_has_a_device_unit() {
	# shellcheck disable=SC2016 # it is the label in debian.asl
	local odd='Al'\''s 7" $x %k-a\b! '

	units_are active display0 display0.0 display0.1 display0.zone0 display0.zone1
	echo PRP0001:01 >$DRIVER/unbind
	echo PRP0001:02 >$DRIVER/bind
	units_are active "$odd" "$odd.0"
	units_are inactive display0 display0.0 display0.zone0
	echo PRP0001:02 >$DRIVER/unbind
	echo PRP0001:01 >$DRIVER/bind
}

# recipe HEADING: prints it. The steps are root, and the system has no sudo.
recipe() {
	awk -v name="$1" '/^---/ { inside = previous == name } { previous = $0 }
		inside && sub(/^    (sudo )?/, "")' /srv/recipes.rst
}

cook() {
	recipe "$1" | sh -ex
}

cron_installs() {
	apt_get install cron
}

# cron_sets TIME FILE VALUE: at the minute after that time, the model's file has that for each chip.
cron_sets() {
	date -s "$1"
	systemctl restart cron
	soon chips_have "$2" "$3\|$3"
}

# It starts in mid-night, as after a power cut.
the_crontab_recipes_work_after_make_install() {
	local booted

	booted=$(($(date +%s) - $(uptime_s)))
	same 'the command' "$(command -v tb627xx)" /usr/local/bin/tb627xx
	recipe 'Dimming by cron' | crontab -u member -
	tb627xx --brightness 9
	cron_sets 'tomorrow 03:16:52' duty 2
	cron_sets 06:59:52 duty 15

	recipe 'Dark at night' | crontab -u member -
	set_the_clock
	start_the_clock
	cron_sets 'tomorrow 03:16:52' mode standby
	cron_sets 11:40:52 mode normal
	chips_have shown "$YEAR_AT_THE_RIGHT"
	systemctl stop tb627xx-clock
	crontab -u member -r
	date -s "@$((booted + $(uptime_s) + 1))"
}

the_kitchen_timer_hands_the_display_back() {
	set_the_clock
	start_the_clock

	# It is cancelled. The clock must not have written over it meanwhile.
	cook 'A kitchen timer'
	soon grep -x ' *2:5.' "$D/message"
	unit_is inactive tb627xx-clock
	systemctl stop kitchen-timer
	soon chips_have shown "$YEAR_AT_THE_RIGHT"

	# It runs to its end.
	recipe 'A kitchen timer' | sed 's/timer 3m/timer 3/' | sh -ex
	soon grep -x 'done' "$D/notice"
	unit_is inactive tb627xx-clock
	soon chips_have shown "$YEAR_AT_THE_RIGHT"
	unit_is active tb627xx-clock
	systemctl stop tb627xx-clock
}

# A number at the right, with two decimals: the digit before those has its point lit.
shows_the_load() {
	chips_have shown '00000000\|..[89a-f].(3f|06|5b|4f|66|6d|7d|07|27|7f|6f){2}'
}

a_service_that_dims_starts_though_the_leds_come_late() {
	cook 'A service of your own'
	echo PRP0001:01 >$DRIVER/unbind
	echo 'SUBSYSTEM=="leds", ACTION=="add", RUN+="/bin/sleep 20"' >/run/udev/rules.d/50-slow.rules
	udevadm control --reload
	sed -i 's/--for/--brightness 5 &/' /etc/systemd/system/show-load.service
	systemctl daemon-reload
	echo PRP0001:01 >$DRIVER/bind
	soon chips_have duty '5\|5'
	between restarts "$(systemctl show --value --property NRestarts show-load)" 1 99
	systemctl disable --now show-load
	rm /run/udev/rules.d/50-slow.rules
	udevadm control --reload
}

the_service_recipe_has_dashes_while_its_source_is_gone() {
	recipe 'A service of your own' | sed 's|/proc/loadavg|/run/load|' | sh -ex
	for _ in 1 2; do
		soon chips_have shown '40404040\|40404040'
		echo 1.25 0.50 >/run/load
		soon chips_have shown '00000000\|00865b6d'
		rm /run/load
	done
	same restarts "$(systemctl show --value --property NRestarts show-load)" 0
	systemctl disable --now show-load
}

# The service still runs when the system shuts down, which after this step it does in good order.
the_recipes_for_systemd_take_effect() {
	systemctl stop tb627xx-clock
	# The clock's setting stays, and at shutdown the simulator reports only the first chip.
	echo left >"$D/align"
	cook 'A service of your own'
	cook 'Brightness that is kept'
	cook 'A text at shutdown'
	soon shows_the_load
	soon unit_is active systemd-backlight@leds:display0.0::backlight
	soon unit_is active systemd-backlight@leds:display0.1::backlight
	as member 'tb627xx --brightness 9; tb627xx --display display0.1 --brightness 2'

	sed -i s/exit-force/poweroff/ /etc/systemd/system/job.service
	systemctl daemon-reload
	dmesg --console-level info
}

the_recipes_work_after_a_reboot() {
	soon test -e /sys/module/tb627xx_gpio
	unit_is inactive show-load
	plug_in_the_chips
	soon shows_the_load
	soon chips_have duty '9\|2'
	same restarts "$(systemctl show --value --property NRestarts show-load)" 0
	echo PRP0001:01 >$DRIVER/unbind
	soon unit_is inactive show-load
}
