#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Triggers that need a whole kernel, such as Debian's.

. "$(dirname "$0")/../lib/guest.sh"

load_modules ledtrig-netdev
needs /sys/class/net/lo CONFIG_NET
get /sys/class/net/lo/flags
[ $((GOT & 1)) = 0 ] || skip 'this takes the loopback device down, and it is in use'
undo 'ip link set lo down'

# The LED core then turns the LED off from a work, without storing that value first.
a_led_goes_dark_when_its_link_goes_down_in_a_blink() {
	local led="$LEDS/$VARIANT"

	say 1234
	ip link set lo up
	echo netdev >"$led/trigger"
	echo lo >"$led/device_name"
	echo 2000 >"$led/interval"
	echo 1 >"$led/rx"
	soon_shows "$DARK"
	ping -c 1 127.0.0.1 >/dev/null
	soon_shows "$LIT"
	ip link set lo down
	sleep 0.1
	shows "$DARK"
	reads "$led/brightness" 0
}
DARK='    ' LIT=1234
for VARIANT in display0.0::backlight display0::backlight; do
	on a_led_goes_dark_when_its_link_goes_down_in_a_blink clock
done
DARK=1234 LIT=12.34 VARIANT=display0.0:red:status
on a_led_goes_dark_when_its_link_goes_down_in_a_blink clock

ktap_finish
