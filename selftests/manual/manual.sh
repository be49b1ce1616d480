#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2317 # the cases are called by name
#
# The commands of the README and the recipes, each followed by a look at the chips.

# shellcheck source=selftests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

# recipe NAME: the commands under that heading of the recipes page.
recipe() {
	awk -v name="$1" '
		/^---/ { inside = previous == name }
		inside && /^    / { print substr($0, 5) }
		{ previous = $0 }' /Documentation/recipes.rst >/tmp/recipe
	[ -s /tmp/recipe ] || fail "there is no recipe '$1'"
}

the_readmes_commands_work() {
	grep -E '^ *(echo .*/sys/class|tb627xx show)' /README.md >/tmp/recipe
	same commands "$(wc -l </tmp/recipe)" 3
	sh -e /tmp/recipe
	shows '21.5*|42  '
	await "$SIM/duty" '8|8'
}
on the_readmes_commands_work pair

the_clock_recipe_shows_the_time() {
	date -s '2030-01-02 12:34:00' >/dev/null
	recipe Clock
	background sh -c "exec $(cat /tmp/recipe)"
	soon_shows '    |12.34'
	kill $!
}
on the_clock_recipe_shows_the_time pair

the_temperature_recipe_shows_the_sensor() {
	recipe Temperature
	echo 48312 >/tmp/sensor
	sed -i 's|/sys/class/thermal/thermal_zone0/temp|/tmp/sensor|' /tmp/recipe
	background setsid sh -e /tmp/recipe
	soon_shows '48.3*|C   '
	kill -- -$!
}
on the_temperature_recipe_shows_the_sensor pair

the_blinking_recipe_blinks_one_chip() {
	recipe Blinking
	sh -e /tmp/recipe
	for _ in 1 2; do
		soon_shows '1234|    '
		soon_shows '1234|FAIL'
	done
}
on the_blinking_recipe_blinks_one_chip pair

the_bar_graph_recipe_fills_from_the_left() {
	recipe 'Bar graph'
	sh -e /tmp/recipe
	sim shown '36363636|36300000'
}
on the_bar_graph_recipe_fills_from_the_left pair

the_glyph_recipe_changes_one_character() {
	recipe 'A glyph of your own'
	sh -e /tmp/recipe
	sim shown '27270600|00000000'
}
on the_glyph_recipe_changes_one_character pair

every_recipe_is_tested() {
	same recipes "$(grep -c '^---' /Documentation/recipes.rst)" 5
}
check every_recipe_is_tested

the_abi_page_lists_every_attribute() {
	same attributes "$(find "$D/" "$D.0/" -maxdepth 1 -type f ! -name uevent | sed 's|.*/||' |
		sort -u)" \
		"$(sed -n 's|^What:.*/||p' /Documentation/ABI/testing/sysfs-class-auxdisplay | sort)"
}
on the_abi_page_lists_every_attribute pair

ktap_finish
