#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command line: mistakes, help, the man page and completion.

. "$(dirname "$0")/../lib/host.sh"

need man-db bsdutils
shopt -s extglob

test_mistakes_exit_2_and_name_the_cause() {
	exits 2 'no command given' tb627xx
	exits 2 'no command given' tb627xx --display display0
	exits 2 'no command given' simulate tb62785 --brightness 1
	exits 2 "unknown command 'shout'" simulate tb62785 shout
	exits 2 "unknown option '--loud'" simulate tb62785 --loud off
	exits 2 '--chain needs a value' tb627xx --chain
	exits 2 "unknown command 'wiring'" tb627xx wiring
	exits 2 "no command or topic 'shout'" tb627xx help shout
	exits 2 'too few arguments: show takes TEXT...' simulate tb62785 show
	exits 2 "unknown part 'max7219'; use one of $(all_parts | xargs) (" simulate max7219 off
	exits 2 "unknown part ''" simulate tb62785, off
	exits 2 'a count from x1 on' simulate tb62785x0 off
	exits 2 'at most 256 chips' simulate tb62785x200,tb62713x57 off
	exits 2 'at most 256 chips' simulate tb62785x99999999999999999999 off
	exits 2 'at most 8 chips' simulate ltm8522x8,mm5450 off
	exits 2 'need a line each' tb627xx --chain ltm8522x2 --data a --clock b off
	exits 2 'need a line each' tb627xx --chain ltm8522x3 --data a,b,c --enable d,e --clock f off
	exits 2 'more than 8 lines' tb627xx --chain ltm8522x8 --data a,b,c,d,e,f,g,h,i --clock j off
	exits 2 'an mm5451 does not have' tb627xx --chain ltm8522,mm5451 --data a --enable b,c --clock d off
	exits 2 '--colon 3: there is no such digit' simulate tb62785 --digits 2 --colon 3 off
	exits 2 '--data has no use with --spi' tb627xx --chain ltm8522 --spi a --data b off
	exits 2 'takes one start-bit chip' tb627xx --chain ltm8522x2 --spi a off
	exits 2 'can only be MISO' tb627xx --chain tb62785 --spi a --load b --readback c off
	exits 2 'overlay needs --chain with its real lines' simulate tb62785 overlay
	exits 2 'cannot be on one chain' simulate tb62785,ltm8522 off
	exits 2 "from 0 to 15, not '16'" simulate tb62785 --brightness 16 off
	exits 2 "left, right or center, not 'top'" simulate tb62785 --align top off
	exits 2 'each of 0 to 7 once' simulate tb62785 --segment-map 0,1,2,3,4,5,6,6 off
	exits 2 'a tb62785 has at most 4 digits' simulate tb62785 --digits 5 off
	exits 2 'a tb62785 has at most 4 digits' simulate tb62785 --digits 8 off
	exits 2 'a mm5451 has at most 5 digits' tb627xx --digits 8 --chain mm5451 --simulate off
	exits 2 "--digits must be a number, not 'x'" simulate tb62785 --digits x off
	exits 2 '--colon 9: there is no such digit' simulate tb62785 --colon 9 off
	exits 2 'a list with each digit once' simulate tb62785 --digit-order 0,0 off
	exits 2 'output 32 is out of range' simulate tb62785 --digit-order 4 off
	exits 2 'output 6 is used twice' simulate ltm8522 --outputs 0,1,2,3,4,5,6,6 off
	exits 2 '--outputs must be a list of 7 or 8' simulate mm5450 --outputs 0,1,2/3 off
	exits 2 "must be 0 or 180, not '90'" simulate tb62785 --rotate 90 off
	exits 2 'tb62713 cannot be turned' simulate tb62785,tb62713 --rotate 180 off
	exits 2 '--enable names a pin that' tb627xx --chain mm5451 --data a --clock b --enable c off
	exits 2 'takes no --chain' simulate tb62785 status
	exits 2 '--digits applies to no part' simulate tb62713 --digits 2 off
	exits 2 '--load is missing' tb627xx --chain tb62785 --data a --clock b off
	exits 2 '--load names a pin that' tb627xx --chain ltm8522 --data a --clock b --load c off
	exits 2 '--simulate needs --chain' tb627xx --simulate off
	exits 2 '--for is for show, notice, number, bar and follow (' simulate tb62785 --for 1s off
	exits 2 '--blink is for clock and timer (' simulate tb62785 --blink off
	exits 2 'two targets' simulate tb62785 --display display0 off
	exits 2 'with --chain, show a text' simulate tb62785 on
	exits 2 'words needs --chain' tb627xx words 1000
	exits 2 "'12345' is not a 16-bit word" simulate tb62785 words 1000 12345
	exits 2 'one for each of the 3' simulate tb62785x3 words 1000,1000
	exits 2 'no DATA-OUT' simulate ltm8522 count
	exits 2 "unknown command '\\x1b[2J%s\\xc2\\x9b'" simulate tb62785 $'\e[2J%s\xc2\x9b'
}

test_failures_exit_1_and_name_the_cause() {
	exits 1 'the text has 4096 bytes' simulate tb62785 show "$(printf %4096s '')"
	exits 1 'cannot write no/x.vcd: No such file' simulate tb62785 --vcd no/x.vcd off
	exits 1 'No space left' simulate tb62785 --vcd /dev/full off
	exits 1 'the format gives more than' simulate tb62785 clock %5000Y
	exits 1 'standard output: No space' sh -c 'tb627xx --chain tb62785x40 --simulate show 8 >/dev/full'
	exits 1 'File too large' sh -c 'ulimit -f 1; tb627xx --chain tb62785x40 --simulate off >cut'
}

test_a_very_long_value_is_shortened_and_its_cause_is_not() {
	local long

	long=$(printf '7 %.0s' {1..5000})
	exits 2 "...' is no duration; give one like" simulate tb62785 timer "$long"
	exits 2 "...' is not a 16-bit word in hex, like 200F (see" simulate tb62785 words "$long"
	exits 2 "...': it is too long" simulate tb62785 --divide "$long" number 1
	exits 1 "...' is not shown: it is too long" simulate tb62785 number "$long"
	exits 1 'name too long' simulate tb62785 --vcd "$long" off
	exits 2 "unknown command '7 7 7 7" tb627xx "$long"
	between 'bytes of the message' "$(tb627xx "$long" 2>&1 | wc -c)" 300 400
}

test_printable_text_is_quoted_as_typed() {
	exits 2 "unknown command '°ě€'" tb627xx °ě€
	# Text that turns the line round, a character that is cut, and Latin-1
	exits 2 "'\\xe2\\x80\\xae \\xc2 \\xb0'" tb627xx $'\xe2\x80\xae \xc2 \xb0'
	# On a terminal of 8 bits, the second byte of that letter begins a command.
	LC_ALL=C exits 2 "unknown command '°\\xc4\\x9b'" tb627xx °ě
}

test_parts_are_known_as_their_makers_print_them() {
	local printed

	for printed in LTM-8522=ltm8522 ltm-8522HRx2=ltm8522x2 LTM-8328PKR-04=ltm8328 m5451=mm5451 \
		M5450B7=mm5450 MM5451YV-TR=mm5451 TB62785NG=tb62785 'TB62709FX2, TB62713N=tb62709x2,tb62713'; do
		diff <(picture "${printed%=*}" show 1.2) <(picture "${printed#*=}" show 1.2)
	done
	# A count that is mistyped must not pass for an ending.
	for printed in tb62785-2 tb62785z2 'tb62785*2' tb627850 b62785 5451 LTM--8522; do
		exits 2 "unknown part '$printed'" simulate "$printed" off
	done
}

test_clear_blanks_the_line() {
	diff <(picture tb62785,tb62713 clear) <(picture tb62785,tb62713 show ' ')
	exits 2 'too many arguments: clear takes none' simulate tb62785 clear all
}

test_times_are_durations() {
	local option start=${EPOCHREALTIME/./}

	picture tb62785 --scroll-step 1s --scroll-pause 0s --refresh 1h30m --once show 1 >/dev/null
	between ms $(((${EPOCHREALTIME/./} - start) / 1000)) 1000 9000
	for option in --scroll-step --scroll-pause --refresh; do
		exits 2 "$option must be a duration from 0 to 24d" simulate tb62785 "$option" 25d off
		exits 2 "not '1.5s'" simulate tb62785 "$option" 1.5s off
		picture tb62785 "$option" 2147483647 off >/dev/null
	done

	same '--for 3' "$(picture tb62785 --for 3 notice door 2>&1 >/dev/null)" \
		'tb627xx: --for 3 is in milliseconds; for seconds, write --for 3s'
	for option in 3ms 100; do
		same "--for $option" "$(picture tb62785 --for "$option" show 1 2>&1 >/dev/null)" ''
	done
}

# entries [PAGE]: the commands, or the options of that page.
entries() {
	tb627xx help "$@" | awk '/^  / { print $1 }'
}

test_each_page_of_help_fits_a_screen_and_has_an_example_that_is_taken() {
	local page example

	between commands "$(entries | wc -l)" 16 99
	for page in '' $(entries) driver chain wiring; do
		tb627xx help ${page:+"$page"} >screen
		between "the lines of help $page" "$(wc -l <screen)" 3 23
		between "the columns of help $page" "$(wc -L <screen)" 40 79
		diff screen <(tb627xx ${page:+"$page"} --help)
		diff screen <(tb627xx -h ${page:+"$page"})

		# On a display that is not there, it gets as far as looking for that.
		example=$(sed -n 's/^Example: tb627xx //p' screen)
		holds "the example of $page" " $example" " ${page/@(driver|chain|wiring)/--}"
		# Pasting it must not change a setting that stays in the driver.
		[[ $page == driver ]] || same "the settings in $example" \
			"$(entries driver | grep -vx -e --display | grep -Ff - <(echo "$example"))" ''
		[[ $example == *--chain* ]] || example="${example/--display display/--display no}"
		[[ $example == *--@(chain|display)* ]] || example+=' --display none'
		eval "tb627xx $example" &>/dev/null </dev/null || same "the status of $example" $? 1
	done
}

test_a_commands_help_has_its_own_options() {
	same number "$(entries number | xargs)" '--unit --decimals --zeros --divide --for --brightness'
	same 'options on no page' "$(for page in $(entries) driver chain wiring; do entries "$page"; done |
		grep -vxFf - <(entries options) | xargs)" '--help --version'
}

test_the_help_of_notice_says_that_settings_stay() {
	holds 'help notice' "$(tb627xx help notice)" '--brightness and the other settings stay after'
}

# described ENTRY: the paragraph of the man page that has that in its heading.
described() {
	entry=$1 awk '/^[^ ]/ || /^       [^ ]/ { inside = index($0 " ", " " ENVIRON["entry"] " ") ||
		index($0, " " ENVIRON["entry"] ",") } inside' manual | tr -s ' \n' ' '
}

test_the_man_page_agrees_with_the_table() {
	local line entry text word limits

	LC_ALL=C MANWIDTH=2000 man --warnings -l "$ROOT/tools/cli/tb627xx.1" 2>warnings |
		sed -n '/^COMMANDS/,/^EXIT STATUS/p' >manual
	same 'the warnings of man' "$(cat warnings)" ''
	same options "$(grep -oE -e '--[a-z][a-z-]*' manual | sort -u)" "$(entries options | sort)"

	while IFS= read -r line; do
		read -r entry <<<"${line:0:22}"
		text=$(described "$entry")
		holds 'the man page' "$text" "$entry"
		limits=$(sed -n 's/.* \[\(.*\)\]$/\1/p' <<<"${line:22}")
		holds "the limits of $entry" "$text" "$limits"
	done < <({ tb627xx help && tb627xx help options; } | grep '^  ')

	for entry in $(entries options); do
		text=$(described "$entry")
		for word in $(simulate tb62785 "$entry" 1 off 2>&1 | sed -n 's/.* is for \(.*\) (.*/\1/p') \
			$(simulate tb62785 "$entry" off 2>&1 | sed -n 's/.* is for \(.*\) (.*/\1/p'); do
			[ "$word" = and ] || holds "the commands of $entry" "$text" " ${word%,}"
		done
	done
	same --version "$(tb627xx --version)" \
		"tb627xx $(sed -n '1s/.*(\(.*\)).*/\1/p' "$ROOT/debian/changelog")"
}

complete_line() (
	. "$ROOT/tools/cli/completion.bash"
	set +e
	COMP_WORDS=(tb627xx "$@")
	COMP_CWORD=$#
	_tb627xx tb627xx "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	echo "${COMPREPLY[*]}"
)

test_completion_knows_the_commands_their_options_and_the_values() {
	same commands "$(complete_line '')" "$(entries | xargs)"
	same options "$(complete_line -)" "$(entries options | xargs)"
	same 'after a flag' "$(complete_line --simulate cl)" 'clear clock'
	same 'on and off' "$(complete_line o)" 'off on overlay'
	same 'after help' "$(complete_line help ti)" timer
	same 'after a command' "$(complete_line show '')" ''
	same 'the options of number' "$(complete_line number --u)/$(complete_line show --u)" --unit/
	same 'a choice' "$(complete_line --align '')" 'left right center'
	same 'a range' "$(complete_line --brightness 1)" '1 10 11 12 13 14 15'
	same 'other ranges' "$(complete_line --scroll-gap '')$(complete_line --decimals '')" ''
	same parts "$(complete_line --chain '')" "$(all_parts | xargs)"
	same 'a pin' "$(complete_line --data '')" ''
}

# Each line is typed with a Tab, and then Ctrl-A puts echo before it.
test_completion_works_in_bash_with_the_command_off_the_path() {
	ln -s "$(command -v tb627xx)" tb627xx
	# shellcheck disable=SC2088 # the inner shell expands it
	printf '%s\t\001echo got \n' './tb627xx sh' '~/tb627xx help wi' './tb627xx --align=r' \
		'no/tb627xx sh' | sed '$a exit' | PATH=/usr/bin:/bin HOME=$PWD timeout 60 script -qec \
		"bash --rcfile $(printf %q "$ROOT/tools/cli/completion.bash") -i" /dev/null >screen
	diff - <(tr '\r' '\n' <screen | grep -aE '^got|No such|not found') <<-END
		got ./tb627xx show
		got $PWD/tb627xx help wiring
		got ./tb627xx --align=right
		got no/tb627xx sh
	END
}

ktap_finish
