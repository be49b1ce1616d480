#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Generated command lines, given to each released command and to today's. No line
# reaches a real display: its pins, its spidev and its display's name do not exist.
#
#   LINES_EACH=N  how many; SEED=N  which

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/releases.sh"

export WAIT_FOR_TIME=0
CHAINS=(tb62785 tb62785 TB62785x2 'tb62709,tb62713' tb62713x4 ltm8522 ltm8328x2 mm5450 mm5451
	'mm5451,ltm8522' 'ltm8522,tb62785' max7219)
TARGETS=(--simulate --simulate --simulate --simulate --simulate '--data no1 --clock no2 --load no3'
	'--data no1 --clock no2' '--data no1,no3 --clock no2' '--spi ./none --load no3' '--spi ./none' '')
# Most are right somewhere, and some nowhere. No step is given that would scroll for ever.
OPTIONS=('--align '{left,right,center,top} --ali=right '--brightness '{0,7,15,16,-1} '--bri 3'
	'--font '{default,linedisp,or} '--refresh '{0,500,x} '--scroll-gap '{0,9,4096}
	'--scroll-pause '{0,1,2147483648} --scroll-step=0 --scroll-s=0 --s --reverse-chain --reverse-digits
	--reverse-d --rev '--digits '{0,2,3,4,5,6} '--digit-order '{'1,0','2,0,3,1','0,1,2,3,4','0,0'}
	'--segment-map '{'7,6,5,4,3,2,1,0','0,1'} '--colon '{0,2,4,5} '--rotate '{0,180,90}
	'--outputs '{'0,1,2,3,4,5,6,7/8,9,10,11,12,13,14:15','0,1'} '--speed '{9999,10000,20000000}
	'--vcd pins.vcd' '--gpiochip none' '--readback '{no4,miso} '--enable '{no5,'no5,no6'}
	'--reset no7' '--load no3' '--data no1' --force '--display none' --service --once --blink --zeros
	'--for '{0,1,x} '--unit '{V,°C} '--decimals '{0,2,100} '--divide '{10,0,x} --zeros=1 --none -x --)
COMMANDS=('show '{12.34,-5,'a b',--once\ 1,'-- --ab'} show 'notice 1 --for 1'
	'number '{3.14159,-42,x,'1 2','7 --zeros','1234 --divide 10 --unit V --decimals 1'} number
	'bar '{50,'500 --divide 10'} follow 'follow --for 1' 'clock %5000Y' 'timer '{0,0:00,x,'0 --blink'}
	status test off identify overlay count 'words '{'200F 2103 2206 1000',B0,xyz} shout ''
	{show,shout,''}' --'{help,version} -h -V)

# pick CHOICE...: one of them, in PICKED. In no subshell, which would have its own RANDOM.
pick() {
	PICKED=${*:RANDOM % $# + 1:1}
}

generate() {
	local line count options

	RANDOM=${SEED:-1}
	for ((count = ${LINES_EACH:-1500}; count; count--)); do
		line='--display none'
		if ((RANDOM % 8)); then
			pick "${CHAINS[@]}" && line="--chain $PICKED"
			pick "${TARGETS[@]}" && line+=" $PICKED"
		fi
		line="--scroll-step 0 $line"
		pick "${COMMANDS[@]}" && line+=" @ $PICKED"
		for ((options = RANDOM % 4; options; options--)); do
			pick "${OPTIONS[@]}"
			if ((RANDOM % 4)); then line=${line/@/$PICKED @}; else line+=" $PICKED"; fi
		done
		echo "${line/@/}"
	done
}

# answer PROGRAM LINE: its exit status in STATUS, and what it draws in DRAWN.
answer() {
	STATUS=0
	# shellcheck disable=SC2086 # several words
	DRAWN=$("$1" $2 2>/dev/null <input) || STATUS=$?
	[[ $DRAWN != Usage:* && $DRAWN != 'tb627xx '* ]] || DRAWN=${DRAWN%%[: ]*}
}

build_command() {
	released_source "$1" "$2"
	quietly make -C "$2" -j "$(nproc)" tools
}

# Only the last release has its pictures and its refusals compared, since earlier ones had
# another font and fewer options.
lines_keep_their_status_and_their_picture() {
	local old=$CACHE/released/$1-command line was drew taken=0 last=${RELEASES[-1]}

	once "$old" build_command "$1"
	while read -r line; do
		answer "$old/build/tools/tb627xx" "$line"
		was=$STATUS drew=$DRAWN
		[[ $was != 2 || $1 == "$last" ]] || continue
		taken=$((taken + (was != 2)))

		answer tb627xx "$line"
		same "the status of $line" "$STATUS" "$was"
		[[ $1 == "$last" && $DRAWN != "$drew" ]] || continue

		# Corrected: a number whose unit is dropped looks as it does without --unit.
		drew=$DRAWN
		answer "$old/build/tools/tb627xx" "$(sed -E 's/--unit [^ ]+//g' <<<"$line")"
		same "the picture of $line" "$drew" "$DRAWN"
	done <lines
	echo "$1 took $taken of $(wc -l <lines) lines"
	between 'lines that were taken' $((100 * taken / $(wc -l <lines))) 5 95
}

printf '%s\n' 1234 left >input
generate >lines
for release in "${RELEASES[@]}"; do
	check lines_keep_their_status_and_their_picture "$release"
done

ktap_finish
