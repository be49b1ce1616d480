# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the tests use these variables
#
# For the tests that run on the board of board.dts. Each case gets new chips, and
# fails if the model has seen a fault or the kernel has logged a warning.

HERE=$(cd "$(dirname "$0")" && pwd)
PATH=$HERE:$PATH
. "$HERE/../lib/ktap.sh"
. "$HERE/../lib/machine.sh"

CLASS=/sys/class/auxdisplay
LEDS=/sys/class/leds
PLATFORM=/sys/bus/platform
D=$CLASS/display0
BACKLIGHT=$LEDS/display0::backlight

# release DEVICE_FOLDER...: from their drivers.
release() {
	local device

	for device; do
		[ ! -e "$device/driver" ] || echo "${device##*/}" >"$device/driver/unbind"
	done
}

# Takes down each board whose simulator is bound, and no other device.
unplug_all() {
	local sim name

	for sim in "$PLATFORM"/drivers/tb627xx-sim/sim-*; do
		[ -e "$sim" ] || continue
		name=${sim##*/sim-}
		release "$PLATFORM/devices/display-$name" "$sim"/spi_master/*/spi*.* \
			"$PLATFORM/devices/mux-$name" "$PLATFORM/devices/spi-$name" \
			"$PLATFORM/devices/supply-$name"-* "$sim"
	done
}

# No real display is bound, or the script would have been skipped.
unbind_all() {
	release /sys/bus/spi/drivers/tb627xx-spi/spi*.* "$PLATFORM"/drivers/tb627xx-gpio/display-*
	unplug_all
}

end_background() {
	[ ! -s "$TMP/pids" ] || xargs kill -9 <"$TMP/pids" 2>/dev/null
	: >"$TMP/pids"
}

# A board that needs one of the last three is skipped without it.
modprobe -qa tb627xx-gpio tb627xx-spi spi-gpio spidev fixed
needs $PLATFORM/drivers/tb627xx-gpio CONFIG_TB627XX_GPIO
needs /sys/bus/spi/drivers/tb627xx-spi CONFIG_TB627XX_SPI
load_modules tb627xx-sim ledtrig-timer ledtrig-heartbeat ledtrig-oneshot

unplug_all
for bound in /sys/bus/spi/drivers/tb627xx-spi/*/driver "$PLATFORM"/drivers/tb627xx-gpio/*/driver; do
	bound=${bound%/driver}
	[ ! -e "$bound" ] || skip "the real display ${bound##*/} is in use; unbind it first"
done

BOARDS_IN_TREE=true
if ! grep -qs test,tb627xx-sim $TREE/sim-*/compatible; then
	BOARDS_IN_TREE=false
	needs_overlays ', and the device tree lacks board.dtbo'
fi

# add_board NAME: to the device tree, until the script ends.
add_board() {
	if ! $BOARDS_IN_TREE && [ ! -e "$TREE/sim-$1" ]; then
		apply_overlay "boards/$1" || fail "the board $1 cannot be applied"
		undo remove_overlay
	fi
}

# The boards are taken down before their overlays go.
trap 'end_background; unbind_all; give_back' EXIT

# plug NAME: bring up that simulated board, and set SIM, DEVICE and DRIVER for it.
plug() {
	local device node="$TREE/sim-$1"

	SIM=$DEBUG/tb627xx-sim/sim-$1
	DEVICE=display-$1
	DRIVER=$PLATFORM/drivers/tb627xx-gpio

	add_board "$1"
	[ ! -e "$node/supply" ] || needs /sys/class/regulator CONFIG_REGULATOR
	[ ! -e "$node/#pwm-cells" ] || needs "$DEBUG/pwm" CONFIG_PWM
	echo "sim-$1" >$PLATFORM/drivers/tb627xx-sim/bind
	for device in "$PLATFORM/devices/supply-$1"-*; do
		[ -e "$device" ] || continue
		needs $PLATFORM/drivers/reg-fixed-voltage CONFIG_REGULATOR_FIXED_VOLTAGE
		echo "${device##*/}" >$PLATFORM/drivers/reg-fixed-voltage/bind
	done
	if [ -e "$PLATFORM/devices/spi-$1" ]; then
		needs $PLATFORM/drivers/spi_gpio CONFIG_SPI_GPIO
		echo "spi-$1" >$PLATFORM/drivers/spi_gpio/bind
	fi
	find_spi_display "$1"
}

# find_spi_display BOARD: sets DEVICE and DRIVER, if it has one.
find_spi_display() {
	local device

	for device in "$PLATFORM"/devices/s??-"$1"/spi_master/*/spi*.0; do
		if [ -e "$device" ]; then
			DEVICE=${device##*/}
			DRIVER=/sys/bus/spi/drivers/tb627xx-spi
		fi
	done
}

bind() {
	echo "$DEVICE" >"$DRIVER/bind"
}

unbind() {
	echo "$DEVICE" >"$DRIVER/unbind"
}

# bind_fails CAUSE
bind_fails() {
	bind 2>/dev/null && fail 'it was bound'
	logged "$1"
}

needs_gpio_errors() {
	[ "$(uname -r | awk -F . '{ print $1 * 100 + $2 }')" -ge 617 ] ||
		skip 'a GPIO cannot fail before Linux 6.17'
}

needs_modular_driver() {
	needs /sys/module/tb627xx_gpio/refcnt 'CONFIG_TB627XX_GPIO=m and CONFIG_MODULE_UNLOAD'
	needs /sys/module/tb627xx_spi/refcnt CONFIG_TB627XX_SPI=m
}

# Binds without refresh, so that every frame has a cause.
bind_quiet() {
	bind
	echo 0 >$D/refresh_ms
	recount
}

# get FILE: its first line, in GOT, without the cost of a process.
get() {
	GOT=
	IFS= read -r GOT <"$1" || [ -n "$GOT" ]
}

reads() {
	get "$1"
	same "$1" "$GOT" "$2"
}

# reads_between FILE LEAST MOST
reads_between() {
	get "$1"
	between "$1" "$GOT" "$2" "$3"
}

# sim FILE VALUE: what the model says.
sim() {
	reads "$SIM/$1" "$2"
}

control() {
	case $1 in *fail*) : >"$TMP/errors" ;; esac
	echo "$*" >"$SIM/control"
}

# Makes these chips ones that any mode word wakes. Others flash as they leave standby.
any_mode_wakes() {
	control reading 3
}

# Starts the model's counts again, after checking that no fault goes with them.
recount() {
	sim faults none
	control clear
}

# in_seconds SECONDS FILE VALUE: what the model counts in the next so many.
in_seconds() {
	recount
	sleep "$1"
	sim "$2" "$3"
}

mark_latch() {
	get "$SIM/last_latch_ns"
	MARK=$GOT
}

# ms_between_latches LEAST MOST: from the one that was marked to the last.
ms_between_latches() {
	get "$SIM/last_latch_ns"
	between 'ms between the latches' $(((GOT - MARK) / 1000000)) "$1" "$2"
}

say() {
	printf '%s\n' "$1" >"${2:-$D}/message"
}

notice() {
	printf '%s\n' "$1" >"${2:-$D}/notice"
}

# remap FOLDER CODE BYTES: changes map_seg7 from that code on. BYTES is as printf's %b takes it.
remap() {
	cat "$1/map_seg7" >"$TMP/map"
	printf %b "$3" | dd of="$TMP/map" bs=1 seek="$2" conv=notrunc status=none
	cat "$TMP/map" >"$1/map_seg7"
}

# refused FILE TEXT [ERROR]: the write fails, with EINVAL by default.
refused() {
	printf %s "$2" >"$TMP/refused"
	exits 1 "${3:-Invalid argument}" dd if="$TMP/refused" of="$1" bs=8192
}

# to_hex PICTURE: the model's form of it, in HEX. A character is a 7-segment digit, with
# any point after it; * is a degree sign, [c] a 5x7 character, and | parts two chips.
to_hex() {
	local rest="$1" char value

	HEX=
	while [ -n "$rest" ]; do
		char=${rest%"${rest#?}"}
		rest=${rest#?}
		case $char in
		0 | O) value=3f ;; 1) value=06 ;; 2) value=5b ;; 3) value=4f ;; 4) value=66 ;;
		5) value=6d ;; 6) value=7d ;; 7) value=07 ;; 8) value=7f ;; 9) value=6f ;;
		A) value=77 ;; C) value=39 ;; E) value=79 ;; F) value=71 ;; H) value=76 ;;
		L) value=38 ;; i) value=04 ;; -) value=40 ;; \*) value=63 ;; \?) value=53 ;;
		b) value=7c ;; d) value=5e ;; I) value=30 ;; o) value=5c ;; _) value=08 ;;
		' ') value=00 ;; \|) value=\| ;;
		\[)
			value=$(printf %02x "'$rest")
			rest=${rest#??}
			;;
		*) fail "no segments known for '$char'" ;;
		esac
		if [ "${rest#.}" != "$rest" ]; then
			rest=${rest#.}
			value=$(printf %02x $((0x$value | 0x80)))
		fi
		HEX=$HEX$value
	done
}

# shows PICTURE: the chips light that now, nearest chip and DIG-0 first.
shows() {
	to_hex "$1"
	get "$SIM/shown"
	same "the picture '$1'" "$GOT" "$HEX"
}

# nap: for 10 ms. Starting sleep would be most of an emulated guest's work, so a shell that
# can wait by itself does so, on a pipe that stays empty.
mkfifo "$TMP/nap.$$"
exec 6<>"$TMP/nap.$$"
rm "$TMP/nap.$$"
# shellcheck disable=SC3045 # dash complains, and gets the other
if [ -z "$(read -rt 0.01 _ 2>&1 <&6)" ]; then
	nap() { read -rt 0.01 _ <&6 || :; }
else
	nap() { sleep 0.01; }
fi

# await FILE PATTERN: within ten seconds.
await() {
	local tries=1000

	# shellcheck disable=SC2254 # it is a pattern
	while get "$1"; case $GOT in $2) false ;; esac do
		tries=$((tries - 1))
		[ $tries != 0 ] || fail "$1: found '$GOT', and waited in vain for '$2'"
		nap
	done
}

soon_shows() {
	to_hex "$1"
	await "$SIM/shown" "$HEX"
}

# await_frames N: until the model has latched N since the last recount.
await_frames() {
	local tries=3000

	while get "$SIM/frames"; [ "$GOT" -lt "$1" ]; do
		tries=$((tries - 1))
		[ $tries != 0 ] || fail "only $GOT of $1 frames came"
		nap
	done
}

# repeat N TEXT [SEPARATOR]
repeat() {
	local count="$1" text="$2"

	while [ $((count -= 1)) != 0 ]; do
		text=$text${3-}$2
	done
	printf %s "$text"
}

# centiseconds: since boot, in NOW.
centiseconds() {
	read -r NOW _ </proc/uptime
	# The 1 keeps a leading zero from making the number octal.
	NOW=$((${NOW%.*} * 100 + 1${NOW#*.} - 100))
}

# background COMMAND...: until the case ends at the latest.
background() {
	"$@" >>"$TMP/background" 2>&1 <&7 &
	echo $! >>"$TMP/pids"
}
exec 7</dev/null

# start_at TIME ARGUMENT...: the command in the background, at that time of day.
start_at() {
	date -s "2030-01-02 $1" >/dev/null
	shift
	background tb627xx "$@"
}

# Ends the last background job, and returns its status.
terminate() {
	kill $!
	wait $!
}

board_case() {
	plug "$3"
	$1
	$2
	sim faults none
	unbind_all
	same 'the kernel log' "$(warnings)" ''
}

board_cases() {
	local setup="$1" case="$2" board failures

	shift 2
	for board; do
		failures=$ktap_failures
		: >"$TMP/background"
		forget_log
		ktap_case "$case: $board${VARIANT:+, $VARIANT}" board_case "$setup" "$case" "$board"
		[ "$ktap_failures" = "$failures" ] || { tail "$TMP/background"; warnings; } | sed 's/^/# /'
		end_background
		unbind_all
		# All displays share the rate limit of the driver's errors. The next case gets it whole.
		[ ! -e "$TMP/errors" ] || { rm "$TMP/errors"; sleep 5.1; }
	done
}

# on FUNCTION BOARD...: run the case on each, with the driver bound.
on() {
	board_cases bind_quiet "$@"
}

on_unbound() {
	board_cases : "$@"
}
