#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The command status, on boards that lack one thing after another.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"

test_with_no_node_it_reads_config_txt() {
	begin
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts"
	sed -n '/tee -a/s/sudo //p' "$ROOT/README.md" >"$GUEST/root/readme"
	run_job <<-'END'
		exits 1 'no display in the device tree; add a node' tb627xx status
		exits 1 "'tb627xx status' says why" tb627xx show 1

		mkdir -p /boot/firmware/overlays
		cd /boot/firmware
		printf '#dtoverlay=tb62785\ndtoverlay=other,%0100d\ndtparam=%0100d\n' 0 0 >config.txt
		exits 1 'add a line like dtoverlay=tb62785,chips=2 to /boot/firmware/config.txt' tb627xx status

		printf 'dtoverlay=tb62713,label=%074d\r\n' 0 >>config.txt
		exits 1 'line 4: /boot/firmware/overlays/tb62713.dtbo is missing' tb627xx status
		touch overlays/tb62713.dtbo
		exits 1 'though /boot/firmware/config.txt has its line; the line must have no comment' \
			tb627xx status
		exits 1 'and no space around = or between parameters; reboot' tb627xx status

		printf 'dtparam=label=%085d\n' 0 >>config.txt
		exits 1 'line 5: it has 99 characters, and the firmware reads only 98' tb627xx status
		same lines "$(tb627xx status 2>&1 | wc -l)" 1

		mkdir -p current/overlays
		exits 1 'current/overlays/tb62713.dtbo is missing' tb627xx status

		printf '[cm4]\ndtoverlay=tb62713\ndtoverlay=other' >config.txt
		exits 1 'config.txt, line 2: it counts only where the filter [cm4] holds' tb627xx status
		same lines "$(tb627xx status 2>&1 | wc -l)" 1
		sh -e /readme
		grep -x dtoverlay=other config.txt
		exits 1 'line 5: /boot/firmware/current/overlays/tb62785.dtbo is missing' tb627xx status
	END
}

# The board is a Raspberry Pi 4 by its name, and has one display, on SPI0 with CE0.
test_it_names_the_line_of_a_display_that_is_missing() {
	begin
	guest_tree virt "$ROOT"/selftests/boards/pi-header.dts
	fdtput -t s "$GUEST/board.dtb" / model 'Raspberry Pi 4 Model B Rev 1.4'
	fdtput -t s "$GUEST/board.dtb" /sim parts tb62785
	fdtput -pt s "$GUEST/board.dtb" /aliases spi0 /sim/spi
	"$ROOT/dts/compile" "$ROOT/dts/tb62785-overlay.dts" tb62785.dtbo
	fdtoverlay -i "$GUEST/board.dtb" -o "$GUEST/board.dtb" tb62785.dtbo
	fdtput -t s "$GUEST/board.dtb" /sim/spi/display@0 label "Tom's \$HOME; 1"
	run_job <<-'END'
		modprobe -a tb627xx-sim tb627xx-spi
		mkdir -p /boot/firmware/overlays
		cd /boot/firmware
		touch overlays/tb62785.dtbo overlays/tb62713.dtbo
		# with STATUS MESSAGE LINE...: those after the display's own line.
		with() {
			local status="$1" message="$2"
			shift 2
			printf '%s\n' dtoverlay=tb62785,chips=2 "$@" >config.txt
			exits "$status" "$message" tb627xx status
		}

		with 0 ''

		# The cures for a dark display can be pasted, whatever its label.
		tb627xx show 12
		tb627xx --brightness 0 off
		with 0 'is dark, as its brightness is 0; run: tb627xx --display'
		tb627xx status 2>&1 >/dev/null | sed 's/.*; run: //' | sh -e
		sleep 0.2
		same 'the chip' "$(cat /sys/kernel/debug/tb627xx-sim/sim/shown \
			/sys/kernel/debug/tb627xx-sim/sim/duty | xargs)" '065b0000 4'
		same 'what is left to say' "$(tb627xx status 2>&1 >/dev/null)" ''

		with 1 'config.txt, line 2: it has the chip select of /boot/firmware/config.txt, line 1' \
			dtoverlay=tb62713,chips=4,load_pin=24
		with 1 'as with spi0-1' dtoverlay=tb62713,gpio=off
		with 1 'line 2: the device tree has no display for it' dtoverlay=tb62713 dtparam=spi0-1
		with 1 'the line must have no comment, and no space around = or between parameters' \
			'dtoverlay=tb62713,spi0-1 # the title'
		with 1 'line 2: it cannot load, as SPI1 is not set up; put dtoverlay=spi1-1cs before it' \
			dtoverlay=tb62713,spi1-0 dtoverlay=spi1-1cs
		with 1 'line 3: the device tree has no' dtoverlay=spi1-2cs dtoverlay=tb62713,spi1-0
		with 1 'line 3: it has the data_pin of' dtoverlay=tb62713,gpio dtoverlay=tb62713:gpio,data_pin=10

		for filters in '[pi5]' '[pi400]' '[cm4]' '[none] [pi4]' '[pi4] [pi3]' '[gpio4=1]'; do
			set -f
			with 0 '' $filters dtoverlay=tb62713 'include more.txt'
		done
		for filters in '[pi4]' '[PI4]' '[pi5] [pi4]' '[none] [all]'; do
			with 1 'it has the chip select' $filters dtoverlay=tb62713
		done
		set +f

		printf '%s\n' '[pi5]' dtoverlay=tb62785 '[all]' dtoverlay=tb62713 >more.txt
		with 1 'more.txt, line 4: it has the chip select' 'include more.txt'
		echo 'include more.txt' >more.txt
		with 0 '' 'include more.txt' 'include none.txt'
	END
}

test_on_debians_own_images_it_names_the_place_and_the_bus() {
	begin
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts"
	unpack_tree "$KERNEL/boards/bcm2837-rpi-3-b.dtb" pi3
	unpack_tree "$KERNEL/boards/bcm2712-rpi-5-b.dtb" pi5
	# As in Debian 12's 6.1
	cp "$KERNEL/boards/bcm2837-rpi-3-b.dtb" bare.dtb
	fdtput -r bare.dtb /__symbols__
	unpack_tree bare.dtb bare
	run_job <<-'END'
		mkdir -p /boot/firmware/overlays
		cd /boot/firmware
		touch overlays/tb62785.dtbo
		custom=/etc/default/raspi-firmware-custom
		printf '%s\n' '# Do not modify this file!' "# /etc/default/raspi-firmware, $custom or" >head

		pretend pi3
		cp head config.txt
		exits 1 "tb62785,chips=2,upstream-spi0-0 to $custom, run 'sudo update-initramfs" tb627xx status
		echo dtoverlay=tb62785,gpio >>config.txt
		exits 1 "line 3: the next kernel update will take it away; move it to $custom" tb627xx status
		printf '%s\n' "# Inserted by $custom" dtoverlay=tb62785,spi0-1 | cat head - >config.txt
		exits 1 'line 4: it cannot load, as this device tree has no spidev; name the bus with upstream-spi0-1' \
			tb627xx status

		pretend pi5
		exits 1 'line 4: it cannot load, as this device tree has no label gpio' tb627xx status
		pretend bare
		exits 1 "has no labels; load what 'tb627xx --chain ... overlay' writes" tb627xx status
	END
}

test_with_a_node_it_finds_what_is_lacking() {
	begin
	guest_tree virt "$ROOT"/selftests/boards/pi-header.dts "$ROOT/dts/mixed-chain-overlay.dts"
	fdtput -t s "$GUEST/board.dtb" /sim parts tb62785 tb62713 tb62785
	fdtput "$GUEST/board.dtb" /sim/spi/display@0 toshiba,zone-widths 4 0 3
	fdtput -c "$GUEST/board.dtb" /bad
	fdtput -t s "$GUEST/board.dtb" /bad compatible toshiba,tb62785
	run_job <<-'END'
		exits 1 '/sim/spi/display@0 in the device tree has no device; either its SPI controller is off' tb627xx status
		exits 1 'or its reg is beyond' tb627xx status
		modprobe tb627xx-sim
		exits 1 "spi0.0: the module tb627xx-spi is not loaded; run 'sudo modprobe" tb627xx status

		dep=/lib/modules/$(uname -r)/modules.dep
		mv $dep /tmp
		exits 1 "bad: there is no module tb627xx-gpio for Linux $(uname -r); install" tb627xx status
		mv /tmp/modules.dep $dep

		modprobe -a tb627xx-gpio tb627xx-spi
		exits 1 'bad: the driver'"'"'s probe has failed with "error -ENOENT: clock-gpios is missing"' \
			tb627xx status

		echo 'auxdisplay:x:7:' >/etc/group
		exits 1 'with sudo for the kernel' su nobody -c 'tb627xx status'
		cd /sys/class/auxdisplay
		# refused WORDS ARGUMENTS: both that command and status say so.
		refused() {
			exits 1 "$1" su nobody -c "tb627xx $2"
			exits 1 "$1" su nobody -c 'tb627xx --display panel status'
		}
		refused 'message (group 0): Permission denied; join the group auxdisplay and install' clear
		chgrp 7 */message ../leds/panel*/brightness
		chmod g+w */message ../leds/panel*/brightness
		refused "/panel/message (group auxdisplay): Permission denied; join the group with" \
			clear
		printf '%s\n' auxdisplay:x:7:nobody video:x:44: >/etc/group
		su nobody -c 'tb627xx --display panel status' >/dev/null
		for led in panel.2 panel; do
			chgrp video ../leds/$led::backlight/brightness
			file="/$led::backlight/brightness (group video)"
			refused "$file: Permission denied; another udev rule" "--display $led --brightness 1"
			refused 'has only just come, try again' "--display $led --brightness 1"
			exits 1 "$file has another group" tb627xx --display panel status
		done
		chgrp 7 ../leds/panel*/brightness

		echo 1234x5.67 >/sys/class/auxdisplay/panel/message
		echo blank >/sys/class/auxdisplay/panel.0/mode
		LC_ALL=C tb627xx --display panel.zone0 status >/tmp/status
		sed 's/^/status: /' /tmp/status

		tb627xx --display panel.1 --brightness 0
		tb627xx --display panel status 2>&1 >/dev/null | sed 's/.*; run: //' | sh -e
		same 'after the cures' "$(cat panel.?/mode ../leds/panel.?::backlight/brightness | xargs)" \
			'normal normal normal 15 4 15'
	END
	diff - <(said status) <<'END'
panel: tb62785,tb62713,tb62785 on SPI (spi0.0), 8 cells, brightness 15 of 15, mode normal
panel.zone0: cells 1 to 4
panel.zone2: cells 5 to 7
                                                 ----    ----    ----
                                                |       |            |
                                    o       o   |       |            |
                                      o   o      ----    ----
                                        o            |  |    |       |
                                      o   o          |  |    |       |
                                    o       o    ---- o  ----
  0: blank                          1: 8/16     2: 15/16
END
}

ktap_finish
