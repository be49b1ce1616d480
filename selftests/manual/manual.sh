#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The commands of the README, the first lighting and the recipes, each followed by a look at the chips.

. "$(dirname "$0")/../lib/guest.sh"

# recipe NAME: the commands under that heading of the recipes page.
recipe() {
	awk -v name="$1" '
		/^---/ { inside = previous == name }
		inside && /^    / { print substr($0, 5) }
		{ previous = $0 }' /Documentation/recipes.rst >/tmp/recipe
	[ -s /tmp/recipe ] || fail "there is no recipe '$1'"
}

# serve COMMAND...: in the background, with all its children, until the case ends.
serve() {
	background setsid "$@"
	echo "-$!" >>/tmp/pids
}

cook() {
	serve sh -e /tmp/recipe
}

PATH=$PATH:/usr/bin:/usr/sbin
chmod 1777 /tmp
ip link set lo up

the_manuals_three_ways_light_a_display_after_off() {
	tb627xx off
	say 12
	sim mode 'standby|standby'
	grep -o 'echo normal > [^`]*' /Documentation/sysfs.rst | sh -e
	sim mode 'normal|normal'
	shows '12  |    '

	tb627xx off
	tb627xx on
	shows '12  |    '

	tb627xx off
	tb627xx show 34
	sim mode 'normal|normal'
	shows '34  |    '
}
on the_manuals_three_ways_light_a_display_after_off pair

the_readmes_commands_work() {
	grep -E '^ *(echo .*/sys/class|tb627xx show)' /README.md >/tmp/recipe
	same commands "$(wc -l </tmp/recipe)" 3
	sh -e /tmp/recipe
	shows '21.5*|42  '
	await "$SIM/duty" '8|8'
}
on the_readmes_commands_work pair

# first_lighting SPEC ONE ALL BLANK: the page's steps on that chain, which show those pictures.
first_lighting() {
	local pins="s/GPIO10/${SIM##*/}:0/; s/GPIO11/${SIM##*/}:1/; s/GPIO25/${SIM##*/}:2/"

	echo 'cd /bin; sudo() { "$@"; }' >/tmp/recipe
	sed -n "/^  chip/{s/tb62785/$1/; $pins; p}" /Documentation/building.rst |
		sed "1!a cd $SIM; cut -d '|' -f 1 mode duty shown; cd /bin" >>/tmp/recipe
	same 'mode, duty and picture after each step' "$(sh -e /tmp/recipe | xargs)" \
		"normal 4 $2 all-on 4 $3 all-on 15 $3 normal 15 $4 standby 15 $4"
}

a_bare_tb62785_is_lit_dimly_first() {
	first_lighting tb62785 06000000 ffffffff 00000000
}
on_unbound a_bare_tb62785_is_lit_dimly_first one

a_bare_tb62713_is_lit_dimly_first() {
	first_lighting tb62713x3 31 '##' 20
}
on_unbound a_bare_tb62713_is_lit_dimly_first matrix

the_clock_recipe_shows_the_time_after_the_doorbell() {
	date -s '2030-01-02 12:34:00' >/dev/null
	recipe Clock
	cook
	await "$D/notice" door
	soon_shows '    |12.34'
	soon_shows '    |1234'
}
on the_clock_recipe_shows_the_time_after_the_doorbell pair

the_zones_recipe_shows_both_and_holds_the_timer() {
	grep -q '^With .*chips=2,zone0=4,zone1=1,zone2=3' /Documentation/recipes.rst
	say 88888888
	recipe 'A score beside a timer'
	echo 'sleep 2.5; whistle; sleep 30; whistle' >>/tmp/recipe
	cook
	sleep 30
	shows '44.58| 105'
	soon_shows '44.56| 105'
}
on the_zones_recipe_shows_both_and_holds_the_timer parted

recipe_with_a_sensor() {
	recipe "$1"
	echo 48312 >/tmp/sensor
	sed -i 's|/sys/class/thermal/thermal_zone0/temp|/tmp/sensor|' /tmp/recipe
}

# dies PID SECONDS: so long after it and its children are killed, there are dashes.
dies() {
	kill -9 "-$1"
	sleep "$2"
	shows '----|----'
}

the_temperature_recipe_shows_the_sensor() {
	recipe_with_a_sensor Temperature
	cook
	soon_shows '   4|8.3*C'
	echo -450 >/tmp/sensor
	soon_shows '   -|0.5*C'
	dies $! 3.1
}
on the_temperature_recipe_shows_the_sensor pair

the_temperature_recipe_keeps_its_decimal_on_three_digits() {
	recipe_with_a_sensor Temperature
	echo 21500 >/tmp/sensor
	cook
	await "$SIM/shown" 5b866d0000
	echo -4300 >/tmp/sensor
	await "$SIM/shown" 40e64f0000
}
on the_temperature_recipe_keeps_its_decimal_on_three_digits module

# A 1-Wire sensor's file may be missing, or read as empty.
the_temperature_recipe_has_dashes_while_the_sensor_is_gone() {
	recipe_with_a_sensor Temperature
	rm /tmp/sensor
	cook 2>/dev/null
	for outage in 'rm /tmp/sensor' 'true >/tmp/sensor' :; do
		sleep 10
		shows '----|----'
		echo 21500 >/tmp/sensor
		soon_shows '   2|1.5*C'
		eval "$outage"
	done
}
on the_temperature_recipe_has_dashes_while_the_sensor_is_gone pair

# Even where SIGPIPE is ignored, as under systemd
the_temperature_recipes_loop_ends_with_the_command() {
	recipe_with_a_sensor Temperature
	sed -i "1i trap '' PIPE" /tmp/recipe
	echo 'touch /tmp/ended' >>/tmp/recipe
	cook 2>/dev/null
	soon_shows '   4|8.3*C'
	pkill tb627xx
	sleep 3
	rm /tmp/ended
}
on the_temperature_recipes_loop_ends_with_the_command pair

the_time_and_the_temperature_take_turns() {
	date -s '2030-01-02 12:34:00' >/dev/null
	recipe_with_a_sensor 'The time and the temperature by turns'
	cook
	soon_shows '    |12.34'
	soon_shows '    |48*C'
	rm /tmp/sensor
	soon_shows '    |12.34'
	soon_shows '----|----'
	soon_shows '    |12.34'
	echo 21000 >/tmp/sensor
	soon_shows '    |21*C'
	dies $! 7.1
}
on the_time_and_the_temperature_take_turns pair

# The price gains and loses a digit far more often than the text takes to get to its end.
the_price_recipe_scrolls_to_its_end() {
	recipe 'A price that scrolls'
	export HOME=/tmp
	echo 999.50 >/tmp/price
	cat >/tmp/market <<-'END'
		while :; do
			for price in 1000.25 999.50; do
				echo $price >/tmp/next
				mv /tmp/next /tmp/price
				sleep 1
			done
		done
	END
	serve sh /tmp/market
	cook
	await "$D/message" 'GOLD 1000.25 EUR'
	await "$D/message" 'GOLD 999.50 EUR'
	await "$SIM/shown" '*|00793e50'
}
on the_price_recipe_scrolls_to_its_end pair

# Makes that file eleven minutes old.
age() {
	touch -d "@$(($(date +%s) - 660))" "$1"
}

the_price_recipe_has_dashes_for_a_file_that_is_gone_empty_or_old() {
	recipe 'A price that scrolls'
	export HOME=/tmp
	cook 2>/dev/null
	for outage in 'rm /tmp/price' 'true >/tmp/price' 'age /tmp/price'; do
		echo 12.50 >/tmp/price
		await "$D/message" 'GOLD 12.50 EUR'
		eval "$outage"
		await "$D/message" 'GOLD ---- EUR'
	done
	echo 13.00 >/tmp/price
	await "$D/message" 'GOLD 13.00 EUR'
	dies $! 3.1
}
on the_price_recipe_has_dashes_for_a_file_that_is_gone_empty_or_old pair

the_night_recipe_dims_and_leaves_the_text() {
	date -s '2030-01-02 06:59:30' >/dev/null
	say 12
	recipe 'Dimming at night'
	cook
	await "$SIM/duty" '2|2'
	sleep 60
	await "$SIM/duty" '15|15'
	shows '12  |    '
}
on the_night_recipe_dims_and_leaves_the_text pair

the_python_example_turns_to_dashes_when_it_dies() {
	echo '1.25 0.50' >/tmp/sensor
	sed 's|/proc/loadavg|/tmp/sensor|' /Documentation/load.py >/tmp/load.py
	serve python3 /tmp/load.py
	soon_shows '1.25 |    '
	in_seconds 8 changes '0|0'
	mv /tmp/sensor /tmp/gone
	soon_shows '----|    '
	mv /tmp/gone /tmp/sensor
	soon_shows '1.25 |    '
	dies $! 3.1
}
on the_python_example_turns_to_dashes_when_it_dies pair

a_program_that_flushes_its_lines_shows_through_follow() {
	cd /tmp
	printf '%s\n' 'import time' 'print(21.5)' 'time.sleep(60)' >script
	grep -o 'python3 -u script | [^`]*' /Documentation/sysfs.rst >/tmp/recipe
	cook
	soon_shows '21.5 |    '
	: >"$D/message"
	shows '21.5 |    '
}
on a_program_that_flushes_its_lines_shows_through_follow pair

# As a user who may write to the trigger's files only a second after they have come.
the_blinking_recipe_blinks_one_chip() {
	local led="$LEDS/display0.1::backlight"

	recipe Blinking
	chmod o+w "$D/message" "$led/trigger"
	serve su nobody -c 'sh -e /tmp/recipe'
	sleep 1
	chmod o+w "$led/delay_on"
	wait $!
	reads "$led/delay_on" 800
	for _ in 1 2; do
		soon_shows '123 |    '
		soon_shows '123 |FAIL'
	done
}
on the_blinking_recipe_blinks_one_chip pair

the_bar_graph_recipe_fills_from_the_left() {
	recipe 'Bar graph'
	printf '%s\n' 'Use%' ' 70%' >/tmp/sensor
	sed -i 's|df --output=pcent /|cat /tmp/sensor|' /tmp/recipe
	cook
	await "$SIM/shown" '36363636|36300000'
	mv /tmp/sensor /tmp/gone
	sleep 30.1
	shows '----|----'
	mv /tmp/gone /tmp/sensor
	sleep 10
	await "$SIM/shown" '36363636|36300000'
	dies $! 30.1
}
on the_bar_graph_recipe_fills_from_the_left pair

the_count_recipe_writes_a_multiplier() {
	recipe 'A count that outgrows the display'
	echo 999 >/tmp/sensor
	sed -i 's|/sys/class/net/eth0/statistics/rx_bytes|/tmp/sensor|' /tmp/recipe
	cook
	soon_shows ' 999'
	echo 1234567 >/tmp/sensor
	await "$SIM/shown" 00865b55
	echo 123456789012 >/tmp/sensor
	await "$SIM/shown" 065b4f3d
	rm /tmp/sensor
	soon_shows ----
	sleep 5
	echo 42 >/tmp/sensor
	soon_shows '  42'
}
on the_count_recipe_writes_a_multiplier one

publish() {
	mosquitto_pub -h 127.0.0.1 -t "$1" -m "$2"
}

the_mqtt_recipe_shows_a_number_and_notices() {
	local topic

	recipe MQTT
	serve mosquitto
	sleep 1
	mosquitto_pub -h 127.0.0.1 -r -t home/temperature -m 99
	cook
	sleep 2
	shows '----|----'
	publish home/temperature 21.456
	soon_shows ' 21.4|56*C'

	# As Home Assistant would: it comes later, and finds the topic in the retained message.
	topic=$(mosquitto_sub -h 127.0.0.1 -t 'homeassistant/text/+/config' -C 1 -W 5 |
		sed 's/.*"command_topic": "\([^"]*\)".*/\1/')
	publish "$topic" '--HELLO'
	publish "$topic" 42
	soon_shows '--HE|LLO '
	publish home/temperature -3
	soon_shows '42  |    '
	soon_shows '    |-3*C'
	await "$D/expire_ms" '59????'
}
on the_mqtt_recipe_shows_a_number_and_notices pair

the_mqtt_recipe_waits_for_a_broker_that_is_gone() {
	recipe MQTT
	# As when it is pasted, it goes on after the announcement has failed.
	serve sh /tmp/recipe 2>/dev/null
	for degrees in 21 22; do
		sleep 2
		shows '----|----'
		serve mosquitto 2>/dev/null
		sleep 10
		publish home/temperature "$degrees"
		soon_shows "    |$degrees*C"
		publish display/notice 42
		soon_shows '42  |    '
		kill $!
		sleep 600
	done
}
on the_mqtt_recipe_waits_for_a_broker_that_is_gone pair

the_lcdproc_recipe_shows_a_clients_screen() {
	local recipe

	date -s 2030-01-02 >/dev/null
	recipe LCDproc
	cook
	recipe=$!
	sleep 3
	printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground' \
		'widget_add s w string' 'widget_set s w 1 1 "HELLO 42"' >/tmp/client
	for _ in 1 2; do
		[ "$!" = "$recipe" ] || kill -9 "-$!"
		soon_shows '----|----'
		serve sh -c '{ cat /tmp/client; sleep 60; } | nc 127.0.0.1 13666'
		soon_shows 'HELL|O 42'
	done
	in_seconds 4 changes '0|0'
	dies "$recipe" 2.1
}
on the_lcdproc_recipe_shows_a_clients_screen pair

the_glyph_recipe_changes_one_character() {
	recipe 'A glyph of your own'
	sh -e /tmp/recipe
	sim shown '27270600|00000000'
}
on the_glyph_recipe_changes_one_character pair

# packaging/debian-udev.sh runs the six that need systemd or cron.
every_recipe_is_tested() {
	same recipes "$(grep -c '^---' /Documentation/recipes.rst)" 18
}
check every_recipe_is_tested

the_abi_page_lists_every_attribute() {
	same attributes "$(find "$D/" "$D.0/" -maxdepth 1 -type f ! -name uevent | sed 's|.*/||' |
		sort -u)" \
		"$(sed -n 's|^What:.*/||p' /Documentation/ABI/testing/sysfs-class-auxdisplay | sort)"
}
on the_abi_page_lists_every_attribute pair

ktap_finish
