#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command with --simulate.

. "$(dirname "$0")/../lib/host.sh"

need sigrok-cli bsdutils

test_it_draws_segments_points_dots_and_brightness() {
	diff - <(LC_ALL=C picture tb62785,tb62713 --brightness 9 show 21.5°C) <<'END'
   ----            ----    ----       o o o o
       |       |  |       |    |    o
       |       |  |       |    |    o
   ----            ----    ----     o
  |            |       |            o
  |            |       |            o
   ----         o  ----               o o o o
  0: 9/16                           1: 9/16
END
	holds 'in UTF-8' "$(picture ltm8522 show 8.)" '━━━━ ●'
	holds 'the spare pins' "$(picture ltm8522 words 8000 0040 2000)" 'on, pins 4 13'
}

on_a_terminal() {
	TERM=xterm script -qec "tb627xx --chain tb62785 --simulate show ${1:-8}" /dev/null </dev/null
}

test_colour_is_for_terminals_that_want_it() {
	holds 'a terminal' "$(NO_COLOR='' on_a_terminal)" $'\e[38;5;196m'
	diff <(NO_COLOR=1 on_a_terminal | tr -d '\r') <(picture tb62785 show 8)
	same 'escapes in a pipe' "$(seq 3 | picture tb62785 follow | tr -cd '\033')" ''
}

test_without_its_colours_a_picture_reads_the_same() {
	local plain

	plain=$(NO_COLOR='' on_a_terminal 1.7 | sed 's/\x1b[^m]*m//g; s/\r//')
	holds 'what is unlit' "$plain" ····
	diff -b <(picture tb62785 show 1.7) <(echo "${plain//·/ }")
}

# Each row has its characters above it. To renew the sheet, set RENEW=1.
font_sheet() {
	local row

	for row in 01234567 '89-_=°?!' ABCDEFGH IJKLMNOP QRSTUVWX YZabcdef ghijklmn opqrstuv \
		'wxyz+*/%' '()[]{}<>' "'\"\`^~|\\;" '#$&@€' OSZIQszq '30s 50Hz' 'CO2 SOS'; do
		sed 's/./   &    /g; s/.\{32\}/&  /; s/ *$//' <<<"$row"
		picture tb62785x2 show -- "$row" | sed '$s/.*//'
	done
}

test_the_manuals_font_sheet_is_the_real_one() {
	[ -z "${RENEW-}" ] || font_sheet >"$ROOT/Documentation/font.txt"
	diff "$ROOT/Documentation/font.txt" <(font_sheet)
}

# decode FILE WORD_BITS [OPTIONS]
decode() {
	sigrok-cli -I vcd -i "$1" -P "spi:clk=CLOCK:mosi=DATA:wordsize=$2${3-}" -A spi=mosi-data |
		cut -d ' ' -f 2 | xargs
}

test_sigrok_reads_the_expected_words() {
	local loads='200F 200F 2103 2103 226D 2206 237D 23DB 2407 244F 257F 2566'

	picture tb62785x2 --vcd chain.vcd show 12.345678 >/dev/null
	same words "$(decode chain.vcd 16)" "$loads 1000 1000 $loads"
	same 'LOAD pulses' "$(grep -cx 1b chain.vcd)" 13

	picture ltm8522 --vcd module.vcd show 123 >/dev/null
	holds bytes "$(decode module.vcd 8 :cs=ENABLE)" '00 00 00 00 00 B0 6D 79 00 00'
}

# Its pins take no time, and any fault of the model's makes the command fail.
test_the_fastest_host_keeps_the_timing() {
	for chain in $(all_parts) tb62785x256 tb62713x3,tb62785,tb62709 ltm8522x7,mm5451; do
		picture "$chain" --speed 2000000000 --scroll-step 0 test >/dev/null
	done
	exits 1 'the chip model reports undefined-word' simulate tb62713 words 2200
}

# follows BYTES LINE...: as printf's %b takes them; the pictures are those of the lines.
follows() {
	local line

	diff <(printf %b "$1" | picture tb62713x4 follow 2>&1) \
		<(for line in "${@:2}"; do picture tb62713x4 show "$line"; done)
}

test_follow_takes_input_as_people_produce_it() {
	follows 'ab\ncd\n' ab cd
	follows 'ab\r\ncd\r\n\r\nef' ab cd '' ef
	follows 'ab\rcd\r' ab cd
	follows '\xef\xbb\xbfab\n' ab
	follows '\xe9\xb0\n' eo
	follows '\xff\n\xfe' y '?'
	follows '\xff\xfe\xe9\0\x3d\xd8\0\xde\x13\x20\r\0\n\0z\0' 'e?-' z
	follows '\xfe\xff\0a\x01\x0a\0\n\xd8\x3d\0b' aC '?b'
	follows '%s%n\n\e[2J\n' %s%n ''
	simulate tb62713x4 follow </dev/null >pictures
	same 'pictures of no input' "$(cat pictures)" ''
}

test_follow_drops_every_kind_of_control_sequence() {
	follows '\e[32m42\e[0m\n' 42
	follows '\e[38:2::1:2:3m4\e[?25l\e[0 q2\e(B\e[m\x0f\n' 42
	follows '\e]0;7 \xe2\x9c\x93 7\a4\e]8;;http://1\e\\2\e7\e#8\a\n' 42
	follows '\eP1+r7\e\\4\e_G7\e\\\e^7\e\\\eX7\e\\2\n' 42
	follows '\x9b31m4\xc2\x9b1m2\x9d7\x9c\xc2\x907\xc2\x9c\n' 42
	follows '\xc4\x9b1m\n' e1m
	follows '4\e[12\x182\n' 42
	follows '1\e]7\n2\e[\n3\e\n4\n' 1 2 3 4
	follows '\xff\xfe\e\x00[\x001\x00m\x004\x00\x9b\x00m\x002\x00' 42
}

# trickles PIECES LINE...: each of the pieces, parted by |, comes in a read of its own. The
# pictures are taken while the input is still open.
trickles() {
	local piece pieces line

	IFS='|' read -ra pieces <<<"$1"
	rm -f input pictures
	mkfifo input
	simulate tb62713x4 follow <input >pictures &
	{
		echo star
		until grep -qs 0: pictures; do kill -0 $! && sleep 0.05 || exit; done
		for piece in "${pieces[@]}"; do
			printf %b "$piece"
			sleep 0.4
		done
		diff pictures <(for line in star "${@:2}"; do picture tb62713x4 show "$line"; done) >&2
	} >input
	wait $!
}

test_follow_shows_progress_as_it_comes_and_never_half_a_line() {
	trickles '\r10|\r20|\r\e[K30' 10 20 30
	trickles '5|\r6|\n7|8' 5 6
	trickles '10\r|2|0\r|3' 10 20
	trickles '\e[3|2m4|2\e|]0;7|\a\n' 42
	trickles '\r1\xc2|\xb0' 1o
}

test_the_module_takes_bytes_or_words() {
	diff <(picture ltm8522 words B0 6D 79 00 00) <(picture ltm8522 show 123)
	diff <(picture ltm8522 words 0xB0 6D 79 0 0) <(picture ltm8522 words B06D 7900 0)
	exits 0 'the last frame lacks 12 of its 36 bits' simulate ltm8522 words B0 6D 79
}

test_follow_says_why_a_line_is_not_shown() {
	{ head -c 4096 /dev/zero | tr '\0' x; printf '\na\0b\0\nok\n'; } >lines
	exits 1 'line 1 is not shown: it has 4096 bytes, and the limit is 4095' \
		simulate tb62713x2 follow <lines
	exits 1 'line 2 is not shown: it holds NUL bytes' simulate tb62713x2 follow <lines
	diff <(sed 'i 12' lines | STATUS=1 picture tb62713x2 follow 2>/dev/null) \
		<(printf '%s\n' 12 -- 12 -- 12 ok | picture tb62713x2 follow)
}

test_no_file_takes_the_place_of_a_closed_descriptor() {
	STATUS=1 picture tb62785 --vcd open.vcd number x >dashes 2>/dev/null

	tb627xx --chain tb62785 --simulate --vcd closed.vcd number x >/dev/null 2>&- || same status $? 1
	cmp open.vcd closed.vcd
	exits 1 'cannot write to standard output: Bad file descriptor' \
		sh -c 'tb627xx --chain tb62785 --simulate --vcd closed.vcd show ---- >&-'
	cmp open.vcd closed.vcd
	exits 1 'cannot read standard input: Bad file descriptor' \
		sh -c 'tb627xx --chain tb62785 --simulate --vcd closed.vcd follow <&-'
	cmp open.vcd closed.vcd
}

test_follow_runs_in_constant_memory() {
	# Not with the sanitizers, which need more
	[ -n "${PROGRAMS-}" ] || quietly make -C "$ROOT" tools
	{ head -c 100000000 /dev/zero | tr '\0' x; echo; seq 20000; } >lines
	(
		ulimit -v 16384
		exits 1 'it has 100000000 bytes' \
			"${PROGRAMS:-$BUILD/tools}/tb627xx" --chain tb62785x2 --simulate follow <lines
	)
}

test_text_that_looks_like_an_option_is_shown() {
	for text in -5.2 ---- -h; do
		diff <(picture tb62713x4 show "$text") <(echo "$text" | picture tb62713x4 follow)
	done
	diff <(picture tb62713x4 show -- --ab) <(echo --ab | picture tb62713x4 follow)
	diff <(picture tb62713x4 show a b) <(picture tb62713x4 show 'a b')
}

test_long_text_scrolls_until_interrupted() {
	timeout --foreground --preserve-status -s INT 1 tb627xx --chain tb62713 --simulate --scroll-step 20 \
		show abc >pictures
	between pictures "$(grep -c 0: pictures)" 7 51
	same 'pictures with --once' "$(picture tb62713 --scroll-step 100 show --once abc | grep -c 0:)" 3
	simulate tb62713 --scroll-step 1 show abc | head -n 1 >/dev/null
}

# identifies SPEC ANSWERS LINE
identifies() {
	same "after $2" "$(tr ' ' '\n' <<<"$2" | picture "$1" identify 2>/dev/null | grep ^dtoverlay)" "$3"
}

test_identify_turns_answers_into_parameters() {
	identifies tb62785 1234 dtoverlay=tb62785
	identifies tb62785x2 'what 4321 RIGHT' dtoverlay=tb62785,chips=2,reverse_chain,reverse_digits
	identifies tb62785 '? a a b a c d e f g p 12' dtoverlay=tb62785,digits=2,seg_a=1,seg_b=0
	identifies tb62709 3142 dtoverlay=tb62709,digit0=2,digit1=0,digit2=3,digit3=1
	identifies tb62785x2 'u 4321 right' dtoverlay=tb62785,chips=2,rotate=180
	identifies ltm8328 u dtoverlay=ltm8328,rotate=180
	identifies tb62713x3 left dtoverlay=tb62713,chips=3
	identifies ltm8522 yes dtoverlay=ltm8522
	holds 'a mixed chain' "$(printf '1234\nleft\n' | picture tb62713,tb62785 identify 2>&1)" \
		'tb627xx --chain tb62713,tb62785 --clock LINE --data LINE --load LINE --outputs 0,1,2'
	identifies tb62785 '? a b c d e f g : 1234 - 2: - -' dtoverlay=tb62785,colon=2
	holds 'two modules' "$(picture ltm8522x2 identify <<<right 2>&1)" \
		'--chain ltm8522x2 --clock LINE --data LINES --reverse-chain overlay'
	exits 1 'cannot be turned' simulate tb62713,tb62785 identify <<<$'u\n1234\nleft'
	exits 1 'ended without an answer' simulate tb62785 identify </dev/null
}

test_the_wiring_options_give_the_same_table() {
	local text

	text=$(picture tb62785 show 241.3)
	same --digit-order "$(picture tb62709 --digit-order 2,0,3,1 show 1.234)" "$text"
	same --outputs "$(picture tb62785 --outputs "$(seq -s , 16 23)/$(seq -s , 0 6)/$(seq -s , 24 30)/$(
		seq -s , 8 14)" show 1.234)" "$text"
	diff <(picture tb62785 --rotate 180 show 12.34) \
		<(picture tb62785 words 200F 2103 2274 23F9 245B 2530 1000)
	diff <(picture mm5451 --digits 5 show 1.2 | head -n 7) <(picture mm5450 show 1_2 | head -n 7)
	diff <(picture mm5451 --digits 5 number 3.14159) <(picture mm5451 --digits 5 show 3_142)
	holds 'the LEDs' "$(picture ltm8328 words 80 00 00 00 60)" 'on, outputs 32 33'
}

test_a_colon_is_drawn_as_one() {
	diff - <(LC_ALL=C picture tb62785 --colon 2 show 12:34) <<'END'
           ----    ----
       |       |       |  |    |
       |       |o      |  |    |
           ----    ----    ----
       |  |     o      |       |
       |  |            |       |
           ----    ----
  0: 15/16
END
	diff <(picture tb62785 --colon 2 show 12:34 | head -n 7) \
		<(picture mm5450 --outputs "$(seq -s , 0 6)/$(seq -s , 8 14):32,33/$(seq -s , 16 22)/$(
			seq -s , 24 30)" show 12:34 | head -n 7)
	diff <(picture tb62785 --colon 2 number 29.65) <(picture tb62785 show 29_7)
	diff <(picture tb62785 --colon 2 --blink timer 1) \
		<(picture tb62785 --colon 2 follow <<<$' 0:01\n 001\n 0:00')
}

test_start_bit_chips_are_one_line() {
	diff <(picture ltm8328x2 show 12.345678 | head -n 7) <(picture tb62785x2 show 12.345678 | head -n 7)
	diff <(picture ltm8522x2 words B0 6D 79 00 00) <(picture ltm8522x2 show 123123)
}

test_count_counts_the_model() {
	same count "$(simulate tb62785x200,tb62713x56 count)" 256
}

test_the_readmes_picture_is_the_real_one() {
	holds README "$(cat "$ROOT/README.md")" "$(picture tb62785x2 show 21.5°C)"
	eval "$(grep -o 'tb627xx --chain .*--simulate .*' "$ROOT/README.md")" | grep -q 15/16
}

ktap_finish
