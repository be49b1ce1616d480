#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Pins, overlay and identify on real boards' trees, from Debian's kernel package. The guest's
# sysfs is made to show each tree, with simulated GPIO chips as its controllers.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"
. "$ROOT/selftests/lib/bindings.sh"

REAL=$("$HARNESS/kernel" 6.12)/boards || exit
PI_GPIO=/soc/gpio@7e200000
SPI0=/soc/spi@7e204000
EVIL=$'"; }; */ \\\n/include/ "x" \e[2J'

# begin_with LABEL [OVERLAY_SOURCE]: the chips gpiochip1 and gpiochip2, with many lines.
begin_with() {
	begin
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts" "${@:2}"
	fdtput -t s "$GUEST/board.dtb" /sim parts tb62785
	fdtput -t s "$GUEST/board.dtb" /sim label "$1"
	fdtput -t s "$GUEST/board.dtb" /sim gpio-line-names "$EVIL"
	fdtput -p "$GUEST/board.dtb" /sim/gpio ngpios 32
	fdtput "$GUEST/board.dtb" /sim ngpios 256
	printf %s "$EVIL" >"$GUEST/root/evil"
}

# The board, its two controllers, the lines for DATA, CLOCK and LOAD, and their cells. LOAD is on the second.
REAL_BOARDS="\
bcm2711-rpi-4-b $PI_GPIO /soc/firmware/gpio 1:17 1:27 2:4 17 27 4
sun50i-a64-pine64-plus /soc/pinctrl@1c20800 /soc/pinctrl@1f02c00 PC5 PH6 PL2 2,5 7,6 0,2
rk3399-rockpro64 /pinctrl/gpio@ff730000 /pinctrl/gpio@ff790000 GPIO1_C6 GPIO1_C7 GPIO4_D3 22 23 27
meson-gxbb-odroidc2 /soc/bus@c8834000/pinctrl@4b0/bank@4b0 /soc/bus@c8100000/pinctrl@14/bank@14 1:99 1:100 2:9 99 100 9"

# Writes NAME-labels.dtb and NAME-none.dtb.
with_labels_and_without() {
	local node number=0

	cp "$REAL/$1.dtb" "$1-none.dtb"
	fdtput -r "$1-none.dtb" /__symbols__ 2>/dev/null || :
	cp "$REAL/$1.dtb" "$1-labels.dtb"
	for node in "${@:2}"; do
		fdtput -pt s "$1-labels.dtb" /__symbols__ "bank$((number += 1))" "$node"
		fdtget "$1-labels.dtb" "$node" phandle >/dev/null 2>&1 ||
			fdtput "$1-labels.dtb" "$node" phandle $((9000 + number))
	done
}

# apply KEY BASE: what the guest said under that key, giving tree.dtb. Sets NODE.
apply() {
	said "$1" >display.dts
	dtc -q -@ -o display.dtbo display.dts
	fdtoverlay -i "$2" -o tree.dtb display.dtbo
	NODE=/$(fdtget -l tree.dtb / | grep -E '^display-[0-9a-f]+-[0-9]+$')
	same "the objections to $1" "$(objections tree.dtb)" ''
}

# names PROPERTY CONTROLLER CELLS
names() {
	same "$1" "$(fdtget tree.dtb "$NODE" "$1-gpios")" "$(fdtget tree.dtb "$2" phandle) ${3//,/ } 0"
}

test_the_overlay_names_the_right_pins_on_real_boards() {
	local board first second data clock load cells tree

	begin_with soc
	echo 'modprobe tb627xx-sim' >job
	while read -r board first second data clock load _; do
		with_labels_and_without "$board" "$first" "$second"
		for tree in "$board"-{labels,none}; do
			unpack_tree "$tree.dtb" "$tree"
			echo "pretend $tree gpiochip1=$first gpiochip2=$second"
			echo "tb627xx --chain tb62785,tb62713 --data $data --clock $clock --load $load" \
				"$([[ $second != */firmware/* ]] || echo --force)" \
				"--colon 2 --digit-order 1,0 overlay 2>/tmp/said | sed 's/^/$tree: /'"
			echo "sed 's/^/$tree said: /' /tmp/said"
		done
	done <<<"$REAL_BOARDS" >>job
	run_job <job

	while read -r board first second _ _ _ cells; do
		read -r data clock load <<<"$cells"
		for tree in "$board"-{labels,none}; do
			apply "$tree" "$tree.dtb"
			names data "$first" "$data"
			names clock "$first" "$clock"
			names load "$second" "$load"
			same "the warnings of $tree" \
				"$(cat display.dts <(said "$tree said") | grep -c -e 'this tree only' -e 'before you upgrade')" \
				"$([[ $tree == *-labels ]] && echo 0 || echo 2)"
		done
	done <<<"$REAL_BOARDS"
}

# The board, the address of the pin's bank, the pin, the status, and what is said of its owner
ROCKCHIP_PINS="\
rk3399-rockpro64 ff790000 GPIO4_B0 1 MMC controller mmc@fe320000, and taking it would cut off its disk
rk3399-rockpro64 ff780000 GPIO2_C4 1 MMC controller mmc@fe310000
rk3399-rockpro64 ff730000 GPIO1_A7 1 SPI controller spi@ff1d0000, and taking it would cut off its flash
rk3399-rockpro64 ff788000 GPIO3_A4 1 controller ethernet@fe300000, and taking it would cut off its network
rk3399-rockpro64 ff790000 GPIO4_C4 0 device serial@ff1a0000, which will lose it
rk3328-rock64 ff230000 GPIO2_D4 1 MMC controller mmc@ff520000
rk3588s-orangepi-5 fd8a0000 GPIO0_B3 1 SPI controller spi@feb20000, and taking it would cut off its control of power
rk3588s-orangepi-5 fd8a0000 GPIO0_D1 1 device i2c@fd880000, and taking it would cut off its control of power
rk3308-rock-pi-s ff220000 GPIO0_B5 1 device pwm@ff180000, and taking it would cut off its control of power
rk3566-radxa-zero-3w fdd60000 GPIO0_A1 1 device tsadc@fe710000, and taking it would cut off its guard against
rk3399-rockpro64 ff790000 GPIO4_C6 0 device pwm@ff420010, which will lose it
rk3588-rock-5b fec30000 GPIO2_D0 1 MMC controller mmc@fe2e0000
rk3588s-orangepi-5 fec30000 GPIO2_D0 1 SPI controller spi@fe2b0000, and taking it would cut off its flash"

test_the_pins_of_real_rockchip_boards_have_owners() {
	local board bank pin status words

	begin_with gpio2
	while read -r board bank pin status words; do
		[ -e "$GUEST/root/trees/$board" ] || unpack_tree "$REAL/$board.dtb" "$board"
		echo "pretend $board gpiochip2=/pinctrl/gpio@$bank"
		echo "exits $status '$pin belongs to the $words' try $pin off"
		echo "same --force \"\$(try $pin --force off 2>&1)\" ''"
		[ "$status" = 0 ] || echo "exits 1 '$pin belongs to the $words' try $pin overlay"
	done <<<"$ROCKCHIP_PINS" >job
	run_job < <(
		cat <<-'END'
			modprobe tb627xx-sim
			try() { tb627xx --chain ltm8522 --data 2:31 --clock "$@"; }
		END
		cat job - <<-'END'
			same 'a pin of an eMMC controller that is off' "$(try GPIO2_D4 off 2>&1)" ''
			exits 1 "no GPIO line is named 'GPIO2_A8'" try GPIO2_A8 off
			exits 1 "no GPIO line is named 'GPIO2_E0'" try GPIO2_E0 off

			# An older tree has no aliases, and the chip's label tells its bank.
			rm -r /trees/rk3588-rock-5b/aliases
			pretend rk3588-rock-5b gpiochip1=/pinctrl/gpio@fec30000
			exits 1 'gpio2:24 belongs to the MMC controller' try gpio2:24 off
		END
	)
}

test_pins_have_the_names_of_their_boards_documents() {
	local boards beagle bank names=() tree

	boards=$("$HARNESS/kernel" armmp)/boards
	beagle=$boards/am335x-boneblack.dtb
	for bank in 0 1 2 3; do
		mapfile -t -O $((32 * bank)) names < <(dtc -q -I dtb "$beagle" |
			sed -n 's/.*gpio-line-names = "\(.*\)";/\1/p' | sed -n "$((bank + 1))s/\\\\0/\\n/gp")
	done
	begin_with soc
	fdtput -t s "$GUEST/board.dtb" /sim gpio-line-names "${names[@]}"
	printf '%s\n' "${names[@]}" | awk '/^P[89]_/ { print $1, NR - 1 }' >"$GUEST/root/header"
	between "the BeagleBone's pins" "$(wc -l <"$GUEST/root/header")" 69 99
	unpack_tree "$boards/imx6q-sabrelite.dtb" imx6

	run_job <<-'END'
		modprobe tb627xx-sim
		# is NAME LINE
		is() { exits 2 'are the same line' tb627xx --chain ltm8522 --data $1 --clock $2 off; }
		while read -r name offset; do is $name 1:$offset; done </header
		exits 1 "named 'P9_15'" tb627xx --chain ltm8522 --data P9_15 --clock 1:0 off
		exits 1 "named 'P9_2'; CHIP:OFFSET always works, as in gpiochip1:0 to gpiochip1:255" \
			tb627xx --chain ltm8522 --data P9_2 --clock 1:0 off

		# The reference manual has GPIO1 and GPIO3 at these addresses.
		pretend imx6 gpiochip1=/soc/bus@2000000/gpio@209c000 gpiochip2=/soc/bus@2000000/gpio@20a4000
		is GPIO3_IO19 2:19
		is GPIO1_IO03 1:3
		rm /trees/imx6/aliases/gpio*
		exits 1 "named 'GPIO3_IO19'; CHIP:OFFSET" tb627xx --chain ltm8522 --data GPIO3_IO19 --clock 1:0 off
	END

	# The command counts an i.MX's banks by their aliases, so no board may have put those in another order.
	for tree in "$boards"/imx*; do
		fdtget "$tree" /aliases gpio0 /aliases gpio1 /aliases gpio2 /aliases gpio3 2>/dev/null |
			sed 's/.*@//' | tee -a banks | sort -c || [ "${PIPESTATUS[2]}" = 0 ] || fail "$tree"
	done
	between 'banks with an alias' "$(wc -l <banks)" 8 9999
}

# One chip plays two parts: it has a Pi 4's names, and a Pi 5's controller and pin groups.
test_only_the_free_pins_of_a_raspberry_pis_header_are_taken() {
	local pi4=$REAL/bcm2711-rpi-4-b.dtb names

	begin_with pinctrl-bcm2711 "$ROOT/selftests/boards/pi-5-spi.dts"
	read -ra names < <(fdtget "$pi4" "$PI_GPIO" gpio-line-names)
	fdtput -t s "$GUEST/board.dtb" /sim gpio-line-names "${names[@]}" GPIO58
	unpack_tree "$pi4" pi4

	run_job <<-'END'
		modprobe -a tb627xx-sim tb627xx-gpio
		try() { tb627xx --chain ltm8522 --data 1:27 --clock "$@"; }
		holds 'the log' "$(dmesg)" 'display-on-ce0: error -EBUSY: data-gpios names GPIO8, which spi@0 has'
		echo display-freed >/sys/bus/platform/drivers/tb627xx-gpio/unbind
		for pin in 7 9; do same "GPIO$pin" "$(try 1:$pin off 2>&1)" ''; done
		for pin in 8 10 11; do exits 1 'belongs to the SPI controller spi@0' try 1:$pin off; done

		pretend pi4 gpiochip1=/soc/gpio@7e200000 gpiochip2=/soc/firmware/gpio
		exits 1 "line GPIO29 is not on the header; the board uses it as 'RGMIO_MDC'" try GPIO29 overlay
		for pin in 1:28 1:29 $(seq 46 57 | sed s/^/1:/) 2:3; do exits 1 'not on the header' try $pin off; done
		same --force "$(try GPIO29 --force off 2>&1)" ''
		same "a pin that is named as a Compute Module's" "$(try GPIO58 off 2>&1)" ''
	END
}

# write_on TREE "KEY OPTIONS"...: on an Orange Pi 5, whose bank 2 has no phandle. Gives KEY.dtbo.
write_on() {
	local each

	rm -rf "$GUEST/root/trees"
	unpack_tree "$1" board
	run_job < <(
		echo 'modprobe tb627xx-sim; pretend board gpiochip1=/pinctrl/gpio@fec30000'
		for each in "${@:2}"; do
			echo "tb627xx --chain ltm8522 ${each#* } overlay | sed 's/^/${each%% *}: /'"
		done
	)
	for each in "${@:2}"; do
		said "${each%% *}" | dtc -q -@ -o "${each%% *}.dtbo"
	done
}

test_an_overlay_that_is_written_again_works_the_same() {
	local board=$REAL/rk3588s-orangepi-5.dtb
	local first='--data gpio2:28 --clock gpio2:29' second='--data gpio2:13 --clock gpio2:31'

	begin_with gpio2
	write_on "$board" "first $first"
	fdtoverlay -i "$board" -o one.dtb first.dtbo
	write_on one.dtb "again $first" "second $second" 'moved --data gpio2:12 --clock gpio2:29'
	cmp first.dtbo again.dtbo
	same 'notes on the order' "$(grep -c 'must be applied after' console)" 1
	apply moved "$board"
	names data /pinctrl/gpio@fec30000 12

	fdtoverlay -i "$board" -o two.dtb first.dtbo second.dtbo
	write_on two.dtb "again $first" "second_again $second"
	cmp first.dtbo again.dtbo
	cmp second.dtbo second_again.dtbo
}

test_it_never_guesses_and_names_stay_text() {
	local pi=$REAL/bcm2837-rpi-3-b.dtb

	begin_with soc
	cp "$pi" evil.dtb
	fdtput -t s evil.dtb / model "$EVIL"
	fdtput -t s evil.dtb /__symbols__ 'A>;x' "$PI_GPIO"
	unpack_tree evil.dtb evil
	cp "$pi" three.dtb
	fdtput three.dtb "$PI_GPIO" '#gpio-cells' 3
	unpack_tree three.dtb three
	cp "$pi" tegra.dtb
	fdtput -t s tegra.dtb "$PI_GPIO" compatible nvidia,tegra234-gpio
	unpack_tree tegra.dtb tegra
	mkdir "$GUEST/root/trees/none"

	run_job <<-'END'
		modprobe tb627xx-sim
		gpio=/soc/gpio@7e200000
		set -- tb627xx --chain ltm8522,mm5450 --data "$(cat /evil),1:4" --clock 1:1 \
			--outputs 0,1,2,3,4,5,6:32,33 overlay
		pretend evil gpiochip1=$gpio
		"$@" | sed 's/^/evil: /'
		pretend three gpiochip1=$gpio
		exits 1 "cannot tell how $gpio (brcm,bcm2835-gpio, with 3 cells) numbers its lines" "$@"
		same 'what a refusal prints' "$("$@" 2>/dev/null)" ''
		pretend tegra gpiochip1=$gpio
		exits 1 'nvidia,tegra234-gpio, with 2 cells' "$@"
		pretend evil gpiochip1=$gpio gpiochip2=$gpio
		exits 1 "cannot tell how $gpio" "$@"
		pretend evil
		exits 1 'gpiochip1 (soc) is no GPIO controller of the device tree' "$@"
		pretend none
		exits 1 '--chain is the way here' "$@"
	END
	apply evil "$pi"
	same 'other than text' "$(LC_ALL=C tr -d '\t\n -~' <display.dts)" ''
	same DATA "$(fdtget tree.dtb "$NODE" data-gpios | cut -d ' ' -f 2,5)" '0 4'
}

# The GPIOs that tree.dtb gives to its display, and to SPI0 if that is on.
claims() {
	local node property

	for node in "$SPI0/display@0" "/$(fdtget -l tree.dtb / | grep '^display@' || :)"; do
		for property in {data,clock,load,enable,reset,readback}-gpios; do
			fdtget tree.dtb "$node" "$property" 2>/dev/null | cut -d ' ' -f 2 || :
		done
	done
	[ "$(fdtget tree.dtb "$SPI0" status)" != okay ] || seq 7 11
}

every_line_of_identify_merges_and_claims_no_pin_twice() {
	local key wired words count=0

	begin_with pinctrl-bcm2835
	cp "$REAL/bcm2837-rpi-3-b.dtb" debian.dtb
	"$ROOT/dts/compile" "$ROOT/selftests/boards/pi-labels.dts" labels.dtbo
	fdtoverlay -i debian.dtb -o pi.dtb labels.dtbo
	for key in tb62785 ltm8522; do
		"$ROOT/dts/compile" "$ROOT/dts/$key-overlay.dts" "$key".dtbo
	done
	unpack_tree debian.dtb debian
	unpack_tree pi.dtb pi
	unpack_tree "$REAL/bcm2712-rpi-5-b.dtb" pi5

	# Every choice of the pins near SPI0's for all but DATA and CLOCK, with those on SPI0's or not.
	run_job <<-'END'
		modprobe tb627xx-sim
		ask() {
			printf '%s\n' "$1" | tb627xx --gpiochip 1 --data $data --clock $clock $2 identify 2>/dev/null |
				sed 's/^dtparam=/,/' | tr -d '\n' | sed "s/^/line: $tree $data,$clock,$3 /"
			echo
		}
		for tree in pi debian; do
			pretend $tree
			for pair in '10 11' '11 10' '25 9'; do
				data=${pair% *} clock=${pair#* }
				for first in 7 8 9 24 25; do
					for second in '' 7 8 9 25; do
						case " $pair " in *" $first "* | *" $second "*) continue ;; esac
						[ $first != "$second" ] || continue
						ask 1234 "--chain tb62785 --load $first ${second:+--readback $second}" $first,$second
						ask yes "--chain ltm8522 --enable $first ${second:+--reset $second}" $first,$second
					done
				done
			done
		done
		pretend pi5
		holds 'with no label gpio' "$(echo yes | tb627xx --chain ltm8522 --data 1:10 --clock 1:11 identify 2>&1)" \
			'No dtoverlay= line can say this'
	END

	while read -r key wired words; do
		IFS=, read -ra words <<<"${words#dtoverlay=}"
		dtmerge "$key.dtb" tree.dtb "${words[0]}.dtbo" "${words[@]:1}"
		same "what ${words[*]} claims twice" "$(claims | sort | uniq -d)" ''
		same "what ${words[*]} lacks" "$(tr , '\n' <<<"$wired" | grep -vxF -e '' -f <(claims))" ''
		count=$((count + 1))
	done < <(said line)
	between lines "$count" 150 999
}
if command -v dtmerge >/dev/null; then
	check every_line_of_identify_merges_and_claims_no_pin_twice
else
	ktap_skip "the lines of identify" "Raspberry Pi's dtmerge is not on PATH"
fi

ktap_finish
