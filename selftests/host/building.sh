#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What Documentation/building.rst needs no guest for: its arithmetic, and its capture.

. "$(dirname "$0")/../lib/host.sh"

PAGE=$ROOT/Documentation/building.rst

# The paragraph that advises a resistor, on one line
ADVICE=$(sed -n '/^\*\*Take /,/^$/p' "$PAGE" | tr '\n' ' ')

# advised PATTERN: what that pattern's group matches in the advice.
advised() {
	[[ $ADVICE =~ $1 ]] || fail_case "the advice has no '$1': $ADVICE"
	echo "${BASH_REMATCH[1]}"
}

ohms() {
	awk -v k="$(advised 'Take ([0-9.]+) kΩ')" 'BEGIN { print k * 1000 }'
}

# The datasheets' total at a duty of 15/16, without the outputs' typical current, and the logic's
OWN_MA='function own(matrix) { return (matrix ? 370 - 7 * 43 * 15 / 16 : 300 - 8 * 34 * 15 / 16) + 20.5 }'

# sums [OHMS]: for each row of the table, the package, its limit and its heat as printed, and then
# those two by the page's formula, by default for the advised resistor. That formula does not show
# that a chip is safe.
sums() {
	awk -v ohms="${1:-$(ohms)}" "$OWN_MA"'/^TB627.* W$/ {
		matrix = /^TB62713/
		limit = $3 * (120 - 40) / (150 - 25)
		heat = 5.5 * own(matrix) / 1000 + (matrix ? 7 : 8) * 31 / ohms * (5.5 - 1.8)
		printf "%s %s %s %.2f %.2f %d\n", substr($1, 1, length($1) - 1), $5, $7, limit, heat,
			heat <= limit
	}' "$PAGE"
}

test_the_chips_own_currents_are_for_their_starting_duty() {
	holds 'the page' "$(tr -s '\n ' ' ' <"$PAGE")" "$(awk "$OWN_MA"'BEGIN {
		printf "own: %.0f mA for a TB62785, and %.0f mA for a TB62713", own(0), own(1) }')"
}

# With its tolerance of 1 %, each is within the limit, and a tenth less is not.
test_the_smallest_resistors_are_the_formulas() {
	local package ohms

	tr '\n' ' ' <"$PAGE" | grep -oP '[0-9.]+ k?Ω for a TB627\w+' |
		awk '{ print $5, $1 * ($2 == "Ω" ? 1 : 1000) }' >smallest
	same packages "$(cut -d ' ' -f 1 smallest | xargs)" 'TB62785NG TB62785FTG TB62713N'
	while read -r package ohms; do
		same "$package at $ohms ohms, and below" "$({ sums $((ohms * 99 / 100)); sums $((ohms * 9 / 10)); } |
			awk -v name="$package" '$1 == name { print $6 }' | xargs)" '1 0'
	done <smallest
}

test_the_tables_sums_are_right() {
	same 'the rows that add up' "$(sums | awk '$2 == $4 && $3 == $5 { print $1 }' | xargs)" \
		'TB62785NG TB62785FTG TB62713N TB62713F'
	holds 'the heading' "$(grep '^Package' "$PAGE")" "Heat at $(advised 'Take ([0-9.]+ kΩ)')"
}

test_the_advised_resistor_keeps_each_advised_package_within_its_limit() {
	local packages

	packages=$(advised 'Take [^ ]+ kΩ([^.]*)\.' | grep -oE 'TB627[0-9A-Z]+')
	between packages "$(wc -w <<<"$packages")" 1 4
	for package in $packages; do
		sums | awk -v name="$package" '$1 == name && $5 <= $4' | grep -q . ||
			fail "$package is over its limit at $(ohms) ohms: $(sums | grep "^$package ")"
	done
}

test_the_advised_resistor_keeps_the_leds_within_their_rating() {
	between 'the most that an output gives, in uA' $((31000000 / $(ohms))) 1 \
		$(($(advised 'a steady ([0-9]+) mA') * 1000))
}

test_a_capture_at_the_advised_rate_has_two_samples_of_each_load() {
	local mhz

	mhz=$(grep -oP 'capture at \K[0-9]+(?= MHz)' "$PAGE")
	simulate tb62785 --vcd pins.vcd --brightness 4 show 1234 >/dev/null
	same 'the pulses that last two samples' "$(awk -v mhz="$mhz" '
		$5 == "LOAD" { load = $4 }
		/^#/ { ns = substr($0, 2) }
		$0 == 1 load { rose = ns }
		$0 == 0 load && rose && (ns - rose) * mhz >= 2000 { pulses++ }
		END { print pulses + 0 }' pins.vcd)" 13
}

test_sigrok_reads_the_datasheets_words_in_our_waveform() {
	# By the datasheet's tables: duty 4/16, four digits with no decoder, and the segments of 1234
	local registers='2004 2103 2206 235B 244F 2566'

	need sigrok-cli
	ln -s "$(command -v tb627xx)" .
	grep -E '^  (\./tb627xx|sigrok-cli) ' "$PAGE" >commands
	sh -e commands >output
	same 'the words' "$(sed -n 's/^spi-1: //p' output | xargs)" "$registers 1000 $registers"
	same "the page's words" "$(grep -E '^ ( [0-9A-F]{4})+$' "$PAGE")" "  $registers 1000 $registers"
}

ktap_finish
