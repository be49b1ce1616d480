#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The out-of-tree modules on a kernel that has the line-display core as a module.

. "$(dirname "$0")/../lib/guest.sh"

they_load_before_or_after_the_line_display_core() {
	for order in 'line-display tb627xx-gpio' 'tb627xx-gpio line-display'; do
		rmmod tb627xx-gpio tb627xx-spi tb627xx-core
		# shellcheck disable=SC2086 # two names
		modprobe -a $order tb627xx-spi seg-led-gpio
		holds 'the taint of our core' "$(cat /sys/module/tb627xx_core/taint)" O
		bind
		say 12.34
		shows '12.34|    '
		rmmod seg-led-gpio line-display
	done
}
on_unbound they_load_before_or_after_the_line_display_core pair

ktap_finish
