#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What --chain showed, the driver shows after a boot with the overlay that it printed.
# SEED and BOARDS choose the random boards.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"
. "$ROOT/selftests/lib/parts.sh"

BOARDS=${BOARDS:-40}
TEXT='1:2.34:5S6x7.8:90 4:2.1'
CHAINED=$(parts_with chips)
START_BIT=$(parts_with pwm)
WITH_ENABLE=$(parts_with enable_pin)
SEVEN_SEGMENT=$(parts_with rotate)
BARE=$(parts_with digits)

# count_among LIST: how many of PARTS are in it.
count_among() {
	printf '%s\n' "${PARTS[@]}" | grep -cxF "$1" || :
}

# one_of WORD...: in PICK. Not in a subshell, which would have other random numbers.
one_of() {
	shift $((RANDOM % $#))
	PICK=$1
}

# shuffle N: the numbers below it, in SHUFFLED.
shuffle() {
	local i other

	SHUFFLED=()
	for ((i = 0; i < $1; i++)); do
		other=$((RANDOM % (i + 1)))
		SHUFFLED[i]=${SHUFFLED[other]-}
		SHUFFLED[other]=$i
	done
}

with_commas() {
	local IFS=,

	echo "$*"
}

# Adds to OPTIONS any wiring of 32 outputs, or a shorthand if there is a bare chip.
pick_wiring() {
	local digits=$((1 + RANDOM % 4)) digit outputs=() size at=0

	if ((RANDOM % 3 == 0)); then
		shuffle 32
		for ((digit = 0; digit < digits && at < 23; digit++, at += size + 2)); do
			size=$((7 + RANDOM % 2))
			one_of '' '' ":${SHUFFLED[at + size]}" ":$(with_commas "${SHUFFLED[@]:at+size:2}")"
			outputs+=("$(with_commas "${SHUFFLED[@]:at:size}")$PICK")
		done
		OPTIONS+=" --outputs $(IFS=/ && echo "${outputs[*]}")"
	elif (($(count_among "$BARE"))); then
		shuffle 4
		one_of '' "--digits $digits" "--digit-order $(with_commas "${SHUFFLED[@]:0:digits}")"
		OPTIONS+=" $PICK"
		shuffle 8
		((RANDOM % 2)) || OPTIONS+=" --segment-map $(with_commas "${SHUFFLED[@]}")"
		((RANDOM % 2)) || OPTIONS+=' --reverse-digits'
		((RANDOM % 2)) || OPTIONS+=" --colon $((1 + RANDOM % digits))"
	fi
}

# pick_board N: writes its simulator's node, and sets OPTIONS.
pick_board() {
	local chips=$((1 + RANDOM % 4)) sim=sim-$1 kinds own='' node='' i

	one_of toshiba toshiba toshiba-spi toshiba-spi data data enable module-spi
	case $PICK in
	toshiba) OPTIONS="--data $sim:0 --clock $sim:1 --load $sim:2 --readback $sim:6" ;;
	toshiba-spi) OPTIONS="--spi @$sim --load $sim:2 --readback MISO" ;;
	data) OPTIONS="--clock $sim:1 --reset $sim:4 --data $sim:0" own=0 ;;
	enable) OPTIONS="--clock $sim:1 --data $sim:0 --enable $sim:3" own=1 node='enable-each;' ;;
	module-spi) OPTIONS="--spi @$sim" chips=1 ;;
	esac
	case $PICK in
	toshiba*) kinds=$CHAINED ;;
	enable) kinds=$WITH_ENABLE ;;
	*) kinds=$START_BIT ;;
	esac
	[[ $PICK != *-spi ]] || node='spi { CHILDREN core-loop; SPIDEV };'

	PARTS=()
	for ((i = 0; i < chips; i++)); do
		# shellcheck disable=SC2086 # several words
		one_of $kinds
		PARTS+=("$PICK")
		[[ $i == 0 || -z $own ]] || OPTIONS+=",$sim:$((8 + i))"
	done
	OPTIONS+=" --chain $(with_commas "${PARTS[@]}") --brightness $((1 + RANDOM % 15))"
	((RANDOM % 2)) || OPTIONS+=' --reverse-chain'
	((RANDOM % 2)) || OPTIONS+=' --speed 400000'
	(($(count_among "$SEVEN_SEGMENT") < chips)) || ((RANDOM % 3)) || OPTIONS+=' --rotate 180'
	(($(count_among "$SEVEN_SEGMENT") == 0)) || pick_wiring

	echo "sim$1: $sim { compatible = \"test,tb627xx-sim\"; CONTROLLER" \
		"parts = $(with_commas "${PARTS[@]/*/\"&\"}"); $node };"
}

# Writes boards.dts, and a line "N OPTIONS" for each board to the guest's /boards.
pick_boards() {
	local n

	{
		printf '%s\n' '/dts-v1/;' '/plugin/;' "#include \"$ROOT/selftests/boards/board.dtsi\"" '&{/} {'
		for ((n = 0; n < BOARDS; n++)); do
			pick_board "$n"
			echo "$n $OPTIONS" >&3
		done
		echo '};'
	} >boards.dts 3>"$GUEST/root/boards"
}

# Every second controller is also left with no phandle, like one that nothing uses.
take_the_labels_off() {
	local n

	fdtput -r "$GUEST/board.dtb" /__symbols__
	for ((n = 0; n < BOARDS; n += 2)); do
		fdtput -d "$GUEST/board.dtb" /sim-"$n" phandle
	done
}

# shellcheck disable=SC2016 # the guest expands these
LOOK='cd /sys/kernel/debug/tb627xx-sim; for sim in *; do echo "seen: $sim" $(cat $sim/view $sim/faults); done'

the_driver_shows_the_same() {
	local n part

	RANDOM=$(($1 + ${SEED:-0}))
	begin
	MACHINE+=(-icount 'shift=0,sleep=off')
	pick_boards
	for part in $(all_parts); do
		holds 'the boards' "$(grep -o 'parts = [^;]*' boards.dts)" "\"$part\""
	done
	guest_tree virt boards.dts
	[ "$2" = labels ] || take_the_labels_off
	echo "$TEXT" >"$GUEST/root/text"

	run_job < <(
		cat <<-'END'
			modprobe -a tb627xx-sim spidev
			while read -r n options; do
				spidev=$(echo /sys/devices/platform/sim-$n/spi_master/*/*/spidev/*)
				options=$(echo "$options" | sed "s|@sim-$n|/dev/${spidev##*/}|")
				tb627xx $options overlay >/tmp/source
				[ "$(cat /sys/kernel/debug/tb627xx-sim/sim-$n/calls)" = 0 ]
				sed "s/^/$n: /" /tmp/source
				tb627xx $options --scroll-step 0 show "$(cat /text)"
			done </boards
		END
		echo "$LOOK"
	)
	said seen >before
	same 'boards with no fault' "$(grep -c ' none$' before)" "$BOARDS"
	between 'different pictures' "$(cut -d ' ' -f 2- before | sort -u | wc -l)" $((BOARDS * 3 / 4)) "$BOARDS"

	for ((n = 0; n < BOARDS; n++)); do
		said "$n" | tee "first-$n.dts" >display.dts
		same "what board $n says of its tree" "$(grep -c 'fits this tree only' display.dts)" \
			"$([ "$2" = labels ] && ! grep -q 'target-path = "/sim' display.dts; echo $?)"
		dtc -q -@ -o display.dtbo display.dts
		fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" display.dtbo
	done

	run_job < <(
		cat <<-'END'
			modprobe -a tb627xx-sim tb627xx-gpio tb627xx-spi spidev
			sleep 5
			for display in /sys/class/auxdisplay/*/refresh_ms; do
				echo 0 >$display
				echo 0 >${display%/*}/scroll_step_ms
				cat /text >${display%/*}/message
			done
			same 'the log' "$(dmesg -r | grep '^<[0-4]>.*\(tb627xx-\|spi\)')" ''
			same spidevs "$(echo /dev/spidev*)" '/dev/spidev*'
			grep -v -e --spi /boards | while read -r n options; do
				tb627xx $options overlay | sed "s/^/$n: /"
			done
		END
		echo "$LOOK"
	)
	said seen | diff before - || fail "$(cat "$GUEST/root/boards")"

	# Written again with the first one loaded
	grep -v -e --spi "$GUEST/root/boards" | while read -r n _; do
		said "$n" | diff "first-$n.dts" -
	done
}
check the_driver_shows_the_same 1 labels
check the_driver_shows_the_same 2 none

ktap_finish
