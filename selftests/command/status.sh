#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC2317 # the cases are called by name
#
# The command status, on boards that lack one thing after another.

# shellcheck source=selftests/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# shellcheck source=tools/board/guest.sh
. "$BOARD/guest.sh"

begin() {
	guest_begin 6.12
	guest_programs 1
	cp "$ROOT/selftests/lib/ktap.sh" "$GUEST/root"
	touch "$GUEST/root/no-coldplug"
	KERNEL_ARGS+=' fw_devlink=off'
}

# Runs the job on standard input.
run_job() {
	{ echo 'set -e; . /ktap.sh'; cat; } >"$GUEST/root/job"
	guest_run 400 >console || fail "$(tail -n 40 console)"
}

with_no_node_it_reads_config_txt() {
	begin
	guest_tree virt "$ROOT/selftests/boards/pi-header.dts"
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
		exits 1 'though /boot/firmware/config.txt has its line; reboot' tb627xx status

		printf 'dtparam=label=%085d\n' 0 >>config.txt
		exits 1 'line 5: it has 99 characters, and the firmware reads only 98' tb627xx status
		same lines "$(tb627xx status 2>&1 | wc -l)" 1

		mkdir -p current/overlays
		exits 1 'current/overlays/tb62713.dtbo is missing' tb627xx status
	END
}
check with_no_node_it_reads_config_txt

with_a_node_it_finds_what_is_lacking() {
	begin
	guest_tree virt "$ROOT"/selftests/boards/pi-header.dts "$ROOT/dts/mixed-chain-overlay.dts"
	fdtput -t s "$GUEST/board.dtb" /sim parts tb62785 tb62713 tb62785
	fdtput "$GUEST/board.dtb" /sim/spi/display@0 toshiba,zone-widths 4 0 3
	fdtput -c "$GUEST/board.dtb" /bad
	fdtput -t s "$GUEST/board.dtb" /bad compatible toshiba,tb62785
	run_job <<-'END'
		exits 1 '/sim/spi/display@0 in the device tree has no device' tb627xx status
		modprobe tb627xx-sim
		exits 1 "spi0.0: the module tb627xx-spi is not loaded; run 'sudo modprobe" tb627xx status

		dep=/lib/modules/$(uname -r)/modules.dep
		mv $dep /tmp
		exits 1 "bad: there is no module tb627xx-gpio for Linux $(uname -r); install" tb627xx status
		mv /tmp/modules.dep $dep

		modprobe -a tb627xx-gpio tb627xx-spi
		exits 1 'bad: the driver'"'"'s probe has failed with "error -ENOENT: clock-gpios is missing"' \
			tb627xx status

		echo 'nobody:x:65534:65534::/:/bin/sh' >/etc/passwd
		echo 'auxdisplay:x:7:' >/etc/group
		exits 1 'with sudo for the kernel' su nobody -c 'tb627xx status'
		exits 1 "panel: you have no permission to write to it; run 'sudo usermod" \
			su nobody -c 'tb627xx status'

		echo 1234x5.67 >/sys/class/auxdisplay/panel/message
		echo blank >/sys/class/auxdisplay/panel.0/mode
		LC_ALL=C tb627xx --display panel.zone0 status >/tmp/status
		sed 's/^/status:/' /tmp/status
	END
	diff - <(sed -n 's/^status://p' console) <<'END'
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
check with_a_node_it_finds_what_is_lacking

ktap_finish
