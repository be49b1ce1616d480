#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The commands number and bar, with --simulate.

. "$(dirname "$0")/../lib/host.sh"

need perl

# gives SPEC TEXT ARGUMENT...: the picture is that of the text.
gives() {
	picture "$1" "${@:3}" >drawn
	diff drawn <(STATUS=0 picture "$1" --align right show -- "$2") || fail "${*:3} is not '$2'"
}

test_a_number_is_rounded_to_fit_or_else_is_hi_or_lo() {
	gives tb62785 3.142 number 3.14159
	gives tb62785 -12.3 number -12.345
	gives tb62785 10.00 number 9.9996
	gives tb62785 9999 number 9999.49
	gives tb62785 Hi number 9999.5
	gives tb62785 Hi number 10000
	gives tb62785 Lo number -999.5
	gives tb62785 48°C --divide 1000 --unit °C number 48312
	gives tb62785 5.3°C --unit °C number 5.25
	gives tb62785 99.5 --unit °C number 99.5
	gives tb62785x2 48.312°C --divide 1000 --unit °C --align left number 48312
	gives tb62713 H number 10
}

test_a_number_keeps_its_decimals_and_is_never_minus_0() {
	gives tb62785 5 number 5
	gives tb62785 1.50 number 1.50
	gives tb62785 2.68 --decimals 2 number 2.675
	gives tb62785 -3 --decimals 0 number -2.5
	gives tb62785 7.0 --decimals 1 number 7
	gives tb62785 0.333 --divide 3 number 1
	gives tb62785 0 number -0
	gives tb62785 0.000 number -0.0004
	gives tb62785 0.00 number -0.0006
}

test_a_unit_leaves_two_significant_digits_and_the_decimals_that_were_asked_for() {
	gives tb62785 2.49 --unit EUR number 2.49
	gives tb62785 2.49 --unit EUR --decimals 2 number 2.49
	gives tb62785 2EUR --unit EUR --decimals 0 number 2.49
	for value in 0.45 0.84 1.25 2.5 0.00; do gives tb62785 "$value" --unit kWh number "$value"; done
	gives tb62785 5°C --unit °C number 5
	gives tb62785 -7.4 --unit °C number -7.4
	gives tb62785 -0.9 --decimals 1 --unit °C number -0.9
	gives tb62785 -1°C --decimals 0 --unit °C number -0.9
	gives tb62785 21.5 --decimals 1 --unit °C number 21.5
	gives tb62785 10°C --unit °C number 9.96
	gives tb62785 0.12V --unit V number 0.123
	gives tb62785 0.012 --unit V number 0.012
	gives tb62785 0.45 --unit kWh/d number 0.45
	gives tb62785 0.000 --unit V number 1e-40
	gives tb62785 0kWh --unit kWh number 0
}

test_a_unit_that_the_cells_cannot_draw_is_dropped() {
	gives tb62785 19.99 --unit € number 19.99
	gives tb62785x2 5 --unit €/h number 5
	gives tb62785x2 5 --unit '$' number 5
	gives tb62713x4 '5$' --unit '$' number 5
	gives tb62713x4 5 --unit € number 5
	gives tb62785,tb62713 '5$' --unit '$' number 5
	gives tb62713,tb62785 5 --unit '$' number 5
	gives tb62785,tb62713 5 --unit '$/' number 5
}

# Writes 600 values, and the text that the manual's rule gives each. A point takes POINT cells.
expect_units_with_perl() {
	perl -MMath::BigFloat - "$@" <<-'END'
		my ($cells, $point, $unit, $decimals) = @ARGV;
		sub fit {
			my ($value, $most, $tail) = @_;
			for my $places (reverse 0 .. $most) {
				my $text = Math::BigFloat->new($value)->bfround(-$places, 'common')->bstr;
				$text = sprintf '%.*f', $places, 0 if $text == 0;
				my $width = length($text . $tail) - ($places && !$point);
				return $text, $places if $width <= $cells;
			}
			return;
		}
		srand 1;
		open my $values, '>', 'values' or die;
		for (1 .. 600) {
			my $own = int rand 5;
			my $value = sprintf '%.*f', $own, (rand 2.6) ** 7 * (rand 3 < 1 ? -1 : 1);
			my ($bare, $places) = fit($value, $decimals // $own, '');
			my ($short, $left) = defined $bare ? fit($value, $places, $unit) : ();
			my $shown = defined $short &&
				($left == $places || !defined $decimals && $short =~ /[1-9]\.?\d/);
			print $values "$value\n";
			print $shown ? $short . $unit : $bare // ($value < 0 ? 'Lo' : 'Hi'), "\n";
		}
	END
}

# the_unit_is_shown_by_the_manuals_rule CHAIN CELLS POINT UNIT
the_unit_is_shown_by_the_manuals_rule() {
	local decimals chain shown=0

	read -ra chain <<<"$1"
	for decimals in '' 0 2; do
		expect_units_with_perl "$2" "$3" "$4" ${decimals:+"$decimals"} >expected
		shown=$((shown + $(grep -c "$4" expected || :)))
		cmp <(picture "${chain[@]}" --unit "$4" ${decimals:+--decimals "$decimals"} number <values) \
			<(picture "${chain[@]}" --align right follow <expected)
	done
	between 'values with the unit' "$shown" 100 1700
}
check the_unit_is_shown_by_the_manuals_rule tb62785 4 0 Hz
check the_unit_is_shown_by_the_manuals_rule ltm8522 3 0 V
check the_unit_is_shown_by_the_manuals_rule tb62713x5 5 1 Hz
check the_unit_is_shown_by_the_manuals_rule 'mm5451 --digits 5' 5 1 Hz
check the_unit_is_shown_by_the_manuals_rule 'tb62785 --colon 2' 4 1 V
check the_unit_is_shown_by_the_manuals_rule 'tb62785 --rotate 180' 4 0 Hz
check the_unit_is_shown_by_the_manuals_rule tb62785,tb62713x2 6 0 EUR

test_a_number_whose_unit_is_dropped_keeps_its_decimals() {
	gives ltm8522 21.5 --unit °C number 21.5
	gives tb62785 -12.4 --unit °C number -12.4
	gives tb62785 23.45 --unit kWh number 23.45
	gives tb62785 22°C --unit °C number 21.5
}

# pictures_of_values SPEC ARGUMENT...: one line for each value in the file "values". A bad line
# after each value draws dashes, so that a picture which repeats is drawn again.
pictures_of_values() {
	sed 'a none' values | STATUS=1 picture "$@" number 2>/dev/null >drawn
	awk '{ rows = rows $0 "/" } / 0: / { if (++count % 2) print rows; rows = "" }' drawn
}

# where_no_unit_is_shown_the_picture_is_as_without_it SPEC START [OPTION...]: the units are START
# with C or with F after it. If both give one picture, that picture shows no unit.
where_no_unit_is_shown_the_picture_is_as_without_it() {
	perl -e 'srand 1; printf "%.*f\n", rand 5, (rand 2.6) ** 7 * (rand 3 < 1 ? -1 : 1) for 1 .. 600' >values
	pictures_of_values "$1" "${@:3}" --unit "${2}C" >celsius
	pictures_of_values "$1" "${@:3}" --unit "${2}F" >fahrenheit
	pictures_of_values "$1" "${@:3}" >without
	same pictures "$(cat celsius fahrenheit without | wc -l)" 1800

	paste values celsius fahrenheit without | awk -F '\t' '$2 == $3' >dropped
	between 'values that lose the unit' "$(wc -l <dropped)" 20 580
	same 'those whose picture differs' "$(awk -F '\t' '$2 != $4 { print $1 }' dropped | head | xargs)" ''
}
check where_no_unit_is_shown_the_picture_is_as_without_it ltm8522 °
check where_no_unit_is_shown_the_picture_is_as_without_it tb62785 °
check where_no_unit_is_shown_the_picture_is_as_without_it tb62785 VD --zeros
check where_no_unit_is_shown_the_picture_is_as_without_it tb62785 ' ' --decimals 1
check where_no_unit_is_shown_the_picture_is_as_without_it tb62713,tb62785 VD --divide 3
check where_no_unit_is_shown_the_picture_is_as_without_it tb62713x4 °

test_a_multiplier_is_part_of_the_number() {
	gives tb62785 Hi --unit k --divide 1000 number 1234567
	gives tb62785 Lo --unit M number -123
	gives tb62785 Hi --unit ' G' number 123
	gives tb62785 123k --unit k --divide 1000 number 123456
	gives tb62785 1.23T --unit T number 1.2345
	gives tb62785 0.00k --unit k number 0.004
	gives tb62785 Hi --unit k number 999.5
	gives tb62713 0 --unit k number 0
	gives tb62785 1235 --unit kW number 1234.5
}

test_a_value_may_end_in_its_unit() {
	gives tb62785 22°C --unit °C number 21.5°C
	gives tb62785 22°C --unit °C number <<<$'21.5 ℃ \r'
	gives tb62785 '5 V' --unit ' V' number 5V
	gives tb62785 500e --unit e number 5e2e
	gives tb62785 100 --unit 0 number 10
	STATUS=1 gives tb62785 ---- --unit °C number 70°F 2>/dev/null
	STATUS=1 gives tb62785 ---- --unit V number 5mV 2>/dev/null
	STATUS=1 gives tb62785 ---- --unit V number V 2>/dev/null
}

test_zeros_fill_the_line() {
	gives tb62785 0042 --zeros number 42
	gives tb62785 -042 --zeros number -42
	gives tb62785 -01.5 --zeros number -1.5
	gives tb62785 007V --zeros --unit V number 7
	gives tb62713x4 01.5 --zeros number 1.5
	gives tb62785 Hi --zeros number 12345
	exits 2 '--zeros is for number' simulate tb62785 --zeros show 1
}

test_a_point_may_need_a_cell_of_its_own() {
	gives tb62713x4 3.14 number 3.14159
	gives tb62713,tb62785 3.142 number 3.14159
	gives tb62785,tb62713 3.1416 number 3.14159
}

test_values_are_taken_as_people_write_them() {
	local value

	for value in -1.5 ' -1,5 ' $'\xef\xbb\xbf-1.5\r' −1.5 $'\t-15e-1' -.15E+1 -١٫٥ \
		$'\xc2\xa0-001.5'; do
		gives tb62785 -1.5 number "$value"
		gives tb62785 -1.5 number <<<"$value"
	done
	gives tb62785 0.234 number 0,234
	gives tb62785 1235 number +1234,567
	gives tb62785 1.234 number 1.234
}

test_what_is_no_number_shows_dashes_and_says_why() {
	local value

	for value in '' abc 1e 1é3 0x10 nan . --1 '1 000' 1.2.3 1,234.5 1,234 12°C ² 5%; do
		STATUS=1 gives tb62785 ---- number -- "$value" 2>/dev/null
		exits 1 'is not shown' simulate tb62785 number -- "$value"
	done
	exits 1 "'1,234' is not shown: it is ambiguous" simulate tb62785 number 1,234
	exits 1 "'21.5°C' is not shown: it has text after the number; if that is its unit, give it with --unit" \
		simulate tb62785 number 21.5°C
	exits 1 "'12:30' is not shown: it is not a number" simulate tb62785 number 12:30
	exits 1 "line 1, '', is not shown: it is empty" simulate tb62785 bar <<<''
	for command in number bar; do
		exits 1 'tb627xx: there was no input' simulate tb62785 "$command" </dev/null
		STATUS=1 gives tb62785 ---- "$command" </dev/null 2>/dev/null
	done
	exits 1 "line 2, 'N/A', is not shown" simulate tb62785 number <<<$'1\nN/A\n3'
	diff <(STATUS=1 picture tb62785 number <<<$'1\nN/A\n3' 2>/dev/null) \
		<(picture tb62785 --align right follow <<<$'1\n----\n3')

	exits 2 '--divide must be above 0' simulate tb62785 --divide 0 number 1
	exits 2 'ambiguous' simulate tb62785 --divide 1,000 number 1
	exits 2 '--unit is for number' simulate tb62785 --unit V show 1
}

test_several_arguments_are_one_text() {
	gives tb62785 18.2C --unit C number 18.2 C
	diff <(picture tb62785 bar 50 %) <(picture tb62785 bar 50)
	for command in number bar; do
		STATUS=1 gives tb62785 ---- "$command" Sensor read failed 2>/dev/null
		exits 1 "'Sensor read failed' is not shown" simulate tb62785 "$command" Sensor read failed
	done
	exits 1 "'1 2' is not shown: it has several parts" simulate tb62785 number 1 2
}

test_a_read_that_fails_shows_dashes() {
	for command in number bar follow; do
		STATUS=1 gives tb62785 ---- "$command" </ 2>said
		same "what $command said" "$(cat said)" 'tb627xx: cannot read standard input: Is a directory'
	done
}

test_huge_input_gets_a_quick_answer() {
	SECONDS=0
	gives tb62785 Hi number 1e99999999999999999999
	gives tb62785 0.000 --divide 7 number 1e-99999999999999999999
	gives tb62785 0 number 0e999999999
	gives tb62785 Lo number "-$(printf %04000d 0 | tr 0 9)"
	head -c 1000000 /dev/zero | tr '\0' 7 >line
	exits 1 'it is too long' simulate tb62785 number <line
	picture tb62713x256 --divide 3 number 1e-9 >/dev/null
	between seconds "$SECONDS" 0 20
}

# Writes 1500 values, and what Math::BigFloat makes of them on so many digits.
expect_with_perl() {
	perl -MMath::BigFloat - "$@" <<-'END'
		my ($seed, $cells, $divisor, $decimals) = @ARGV;
		srand $seed;
		open my $values, '>', 'values' or die;
		for (1 .. 1500) {
			my $digits = join '', map { (0 .. 9, 5, 5, 9, 9, 9, 0)[rand 16] } 0 .. rand 12;
			my $value = (rand 3 < 1 ? '-' : '') . $digits . 'e' . int(3 - rand 14);
			my $exact = Math::BigFloat->new($value)->bdiv($divisor, 80);
			my $text = $exact < 0 ? 'Lo' : 'Hi';
			for my $places (0 .. $decimals) {
				my $try = $exact->copy->bfround(-$places, 'common')->bstr;
				$try = $places ? '0.' . '0' x $places : '0' if $try == 0;
				$text = $try if ($try =~ tr/.//c) <= $cells;
			}
			print $values "$value\n";
			print "$text\n";
		}
	END
}

rounding_agrees_with_math_bigfloat() {
	gives "tb62785x$2" 1 --divide "$3" --decimals 0 number "$3"
	expect_with_perl "$1" $(($2 * 4)) "$3" "$4" >expected
	between 'different results' "$(sort -u expected | wc -l)" 200 1500
	cmp <(picture "tb62785x$2" --divide "$3" --decimals "$4" number <values) \
		<(picture "tb62785x$2" --align right follow <expected)
}
check rounding_agrees_with_math_bigfloat 1 1 1 3
check rounding_agrees_with_math_bigfloat 2 2 1000 2
check rounding_agrees_with_math_bigfloat 3 3 25.4 7

# bars PERCENT WORDS: the digits of one chip
bars() {
	# shellcheck disable=SC2086 # several words
	diff <(picture tb62785 bar -- "$1") <(picture tb62785 words 200F 2103 $2 1000)
}

test_a_bar_has_two_steps_to_a_digit() {
	bars 0 ''
	bars 1e-99 2230
	bars 6 2230
	bars 18.7 2230
	bars 18.75 2236
	bars 94 '2236 2336 2436 2530'
	bars 99.99999999999999999 '2236 2336 2436 2530'
	bars '50 %' '2236 2336'
	bars 62,5 '2236 2336 2430'
	bars 1e2 '2236 2336 2436 2536'
	bars 1e99 '2236 2336 2436 2536'
	bars -5 ''
	diff <(picture tb62713x2 --divide 2.55 bar <<<191) <(picture tb62713x2 show '#|')
}

ktap_finish
