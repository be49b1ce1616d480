#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The benchmark; Documentation/performance.rst has the method. A missed target fails.

. "$(dirname "$0")/../lib/guest.sh"

SIMS=/sys/kernel/debug/tb627xx-sim
TRACE=/sys/kernel/tracing
modprobe tb627xx-bare
mount -t tracefs trace $TRACE

frames_are_at_the_lower_bound() {
	for load in counter clock scroll unchanged; do
		tb627xx-bench frames "$D" "$SIM" "$load" >/tmp/result
		awk -v load="$load" '{
			printf "%-9s  frames %.2f  clocks %7.1f  bound %.2f  ", load, $1, $2, $3
			printf "every digit %d  a frame a character %d  changed positions %.2f\n",
			       $4, $5, $6
			exit $1 != $3 || (load != "unchanged" && $1 < 1)
		}' /tmp/result
	done
}
on frames_are_at_the_lower_bound gpio1 gpio8 gpio80

a_write_costs_little_more_than_the_bare_loop() {
	local bus="${DEVICE#display-}" number=0 bare

	unbind_all
	case $bus in gpio*) bus=gpio ;; *) bus=spi ;; esac
	for chips in 1 8 80; do
		plug "bare_$bus$chips"
		DRIVER=${DRIVER%/*}/tb627xx-bare
		bind
		bare=$DRIVER/$DEVICE
		plug "$bus$chips"
		bind
		echo 0 >"$CLASS/display$number/refresh_ms"
		set -- "$@" "$CLASS/display$number" "$SIM" "$bare"
		number=$((number + 1))
	done

	tb627xx-bench latency "$@" >/tmp/result
	for chips in 1 8 80; do
		reads "$SIMS/sim-bare_$bus$chips/faults" none
	done
	awk -v bus="$bus" '{
		printf "%2d chips  %.2f times the bare loop\n", $1, $2 / $3
		time[$1] = $2
		slow += $2 / $3 > (bus == "spi" && $1 == 1 ? 1.5 : 1.15)
	} END {
		printf "80 chips take %.2f times as long as 8\n", time[80] / time[8]
		exit time[80] / time[8] > 11 || slow
	}' /tmp/result
}
on_unbound a_write_costs_little_more_than_the_bare_loop gpio1 spi1

a_bit_on_an_expander_takes_two_calls() {
	say 01234567890123456789012345678901
	cat "$SIM/calls" "$SIM/clocks" "$SIM/frames" | xargs | awk '{
		printf "%.2f calls a bit, and 2 for each LOAD\n", ($1 - 2 * $3) / $2
		exit $1 > 2 * $2 + 3 * $3
	}'
}
on a_bit_on_an_expander_takes_two_calls expander

eight_modules_take_the_clocks_of_one_or_of_those_that_changed() {
	local all

	say "$(repeat 24 1)"
	get "$SIM/clocks"
	all=$GOT
	recount
	say "$(repeat 23 1)2"
	get "$SIM/clocks"
	echo "$all clocks when all change, and $GOT when one does"
	same clocks "$all $GOT" "$([ "$DEVICE" = display-data8 ] && echo 40 || echo 320) 40"
}
on eight_modules_take_the_clocks_of_one_or_of_those_that_changed data8 enable8

a_count_takes_at_most_64_clocks_more_than_a_frame() {
	local chips="${DEVICE#display-readback}"

	reads "$D/detected_chips" "$chips"
	get "$SIM/clocks"
	echo "$GOT clocks"
	between clocks "$GOT" $((16 * chips)) $((16 * chips + 64))
}
on a_count_takes_at_most_64_clocks_more_than_a_frame readback1 readback8 readback80

# The spidev takes the place of the display, which must be on SPI.
use_spidev() {
	echo spidev >"/sys/bus/spi/devices/$DEVICE/driver_override"
	echo "$DEVICE" >/sys/bus/spi/drivers/spidev/bind
	LINES="--spi /dev/spidev${DEVICE#spi} --load ${SIM##*/}:2"
}

# calls_for WORD...: the system calls of a run of the command that sends those frames.
calls_for() {
	echo 16384 >"$TRACE/buffer_size_kb"
	echo >"$TRACE/trace"
	echo sys_enter >"$TRACE/set_event"
	# shellcheck disable=SC2086 # several words
	tb627xx --chain "tb62785x$CHIPS" $LINES words "$@"
	echo >"$TRACE/set_event"
	grep -c ' tb627xx-.*sys_enter' "$TRACE/trace"
}

a_frame_on_a_spidev_takes_three_system_calls() {
	local calls

	CHIPS=${SIM##*[io]}
	LINES="--gpiochip ${SIM##*/} --data 0 --clock 1 --load 2"
	[ "${DEVICE#spi}" = "$DEVICE" ] || use_spidev
	calls=$((($(calls_for 200F 200F 200F 200F 200F) - $(calls_for 200F) + 2) / 4))
	echo "$calls system calls a frame, with ${LINES%% *}"
	case $DEVICE in
	spi*) same calls "$calls" 3 ;;
	*) between calls "$calls" $((32 * CHIPS)) $((32 * CHIPS + 2)) ;;
	esac
}
on_unbound a_frame_on_a_spidev_takes_three_system_calls spi1 spi8 spi80 gpio1 gpio8 gpio80

# updates_take COMMAND...: the ns for 20 lines that each change every digit, without the start.
updates_take() {
	local lines took

	for lines in 1 21; do
		seq "$lines" | while read -r line; do
			repeat $((4 * CHIPS)) $((line % 2 + 1)) && echo
		done >/tmp/lines
		repeat $((4 * CHIPS)) 8 | "$@"
		mark_latch
		"$@" </tmp/lines
		get "$SIM/last_latch_ns"
		took=$((GOT - MARK - ${took:-0}))
	done
	echo "$took"
}

a_spidev_costs_little_more_than_the_driver() {
	local driver ours

	CHIPS=${SIM##*spi}
	driver=$(updates_take dd of="$D/message" bs=$((4 * CHIPS + 1)) status=none)
	unbind
	use_spidev
	# shellcheck disable=SC2086 # several words
	ours=$(updates_take tb627xx --chain "tb62785x$CHIPS" $LINES --refresh 0 follow)
	echo "$ours $driver $CHIPS" | awk '{
		printf "%.2f times as long as the driver\n", $1 / $2
		exit $1 <= 0 || $2 <= 0 || ($3 > 1 && $1 / $2 > 1.25)
	}'
}
on a_spidev_costs_little_more_than_the_driver spi1 spi8 spi80

# count_from FIRST COMMAND...: the ns until it has counted to 3000.
count_from() {
	seq "$1" 3000 >/tmp/counter
	tb627xx --chain "tb62785x$CHIPS" --gpiochip "sim-gpio$CHIPS" --data 0 --clock 1 --load 2 show ''
	mark_latch
	shift
	"$@" </tmp/counter
	get "$SIM/last_latch_ns"
	echo $((GOT - MARK))
	to_hex 3000
	await "$SIM/shown" "*$HEX"
}

# timed COMMAND...: the ns for the updates of the counter, without the program's start.
timed() {
	local all start

	all=$(count_from $((3000 - (CHIPS == 80 ? 100 : 1000))) "$@")
	start=$(count_from 3000 "$@")
	echo $((all - start))
}

follow_beats_a_plain_libgpiod_loop() {
	local ours plain chip

	CHIPS=${DEVICE#display-gpio}
	chip=/dev/$(basename "$PLATFORM/devices/sim-gpio$CHIPS"/gpiochip*)

	ours=$(timed tb627xx --chain "tb62785x$CHIPS" --gpiochip "$chip" --data 0 --clock 1 \
		--load 2 --align right follow)
	plain=$(timed tb627xx-plain "$chip" "$CHIPS")
	echo "$plain $ours" | awk '{ printf "%.2f times as fast\n", $1 / $2; exit $1 / $2 < 3.5 }'
}
on_unbound follow_beats_a_plain_libgpiod_loop gpio1 gpio8 gpio80

# The slab bytes that binding has allocated, and that nobody has freed a second later.
bytes_to_bind() {
	local pid

	read -r pid _ </proc/self/stat
	echo 16384 >"$TRACE/buffer_size_kb"
	echo >"$TRACE/trace"
	echo "common_pid == $pid" | tee "$TRACE/events/kmem/kmalloc/filter" \
		>"$TRACE/events/kmem/kmem_cache_alloc/filter"
	echo kmalloc kmem_cache_alloc kfree kmem_cache_free >"$TRACE/set_event"
	bind
	echo kfree kmem_cache_free >"$TRACE/set_event"
	sleep 1
	echo >"$TRACE/set_event"
	awk '{ for (i = 1; i <= NF; i++) if (split($i, pair, "=") == 2) field[pair[1]] = pair[2] }
	     /alloc:/ { held[field["ptr"]] = field["bytes_alloc"] }
	     /free:/ { held[field["ptr"]] = 0 }
	     END { for (ptr in held) sum += held[ptr]; print sum }' "$TRACE/trace"
}

a_chip_takes_at_most_16_kib() {
	local one bytes

	one=$(bytes_to_bind)
	echo " 1 chip   $one bytes, with the devices of the chain itself"
	for chips in 8 80; do
		plug "gpio$chips"
		bytes=$(bytes_to_bind)
		printf '%2d chips  %d bytes, %d for each further chip\n' "$chips" "$bytes" \
			$(((bytes - one) / (chips - 1)))
		between 'bytes a chip' $((bytes / chips)) 1000 16384
	done
}
on_unbound a_chip_takes_at_most_16_kib gpio1

ktap_finish
