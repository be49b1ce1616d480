#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# An Orange Pi PC Plus with Debian's kernels. Its real pin controller lets a GPIO request take
# any pin, and Debian's U-Boot boots it from a card.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/jobs.sh"
. "$HARNESS/foreign.sh"

TREE=sun8i-h3-orangepi-pc-plus.dtb
MANUAL=$ROOT/Documentation/other-boards.rst
guest_use_allwinner_h3

# The chips' picture, from a trace of PA7, PA8 and PA9 in the file "console".
traced_chips() {
	awk '$1 != "gpio_value:" || $3 != "set" { next }
		$2 == 7 { data = $4 }
		$2 == 8 && $4 && !clock { byte = 2 * byte + data; bits++ }
		$2 == 8 { clock = $4 }
		$2 == 9 { print }
		bits == 8 { printf "spi_transfer_start: tx=[%02x]\n", byte; byte = bits = 0 }' console |
		replay 2 9
}

test_no_pin_is_taken_from_a_disk() {
	guest_begin armmp
	guest_programs 1 all
	cp "$KERNEL/boards/$TREE" "$GUEST/board.dtb"
	fdtput -t s "$GUEST/board.dtb" /soc/spi@1c68000 status okay
	fdtput -d "$GUEST/board.dtb" /soc/spi@1c68000 dmas dma-names
	truncate -s 8M card
	MACHINE+=(-drive 'if=sd,format=raw,file=card')
	touch "$GUEST/root/no-coldplug"
	grep -e '--data.* show' "$ROOT/README.md" | sed 's|sudo \./||' >"$GUEST/root/readme"

	run_job <<-'END'
		chmod 666 /dev/gpiochip* /dev/null
		# try DATA ARGUMENTS: as $user, with free pins for the others.
		try() { su $user -c "tb627xx --chain tb62785 --data $1 --clock PA20 --load PA21 $2"; }
		taken() { grep -c gpio_direction /sys/kernel/tracing/trace || :; }
		mount -t tracefs trace /sys/kernel/tracing
		echo 1 >/sys/kernel/tracing/events/gpio/enable

		user=nobody
		exits 1 'line PC5 belongs to the MMC controller 1c11000.mmc, and taking it would cut off its disk' \
			try PC5 off
		modprobe -a sunxi-mmc spi-sun6i
		for _ in $(seq 300); do ls /dev/mmcblk? >/dev/null 2>&1 && break; sleep 0.1; done
		echo >/sys/kernel/tracing/trace

		for user in root nobody; do
			exits 1 'PC8 belongs to the MMC controller 1c11000.mmc' try PC8 'show 1234'
			exits 1 'controller 1c0f000.mmc, and taking it would cut off the disk mmcblk' \
				try 1c20800.pinctrl:162 overlay
			for pin in PL0 PL1; do
				exits 1 'device 1f02400.i2c, and taking it would cut off its control of power' try $pin off
			done
			exits 1 'this SoC has no pin PB5' try PB5 overlay
			exits 0 'PA4 belongs to the device 1c28000.serial, which will lose it' try PA4 overlay
		done
		exits 1 'this SoC has no pin PB5' try PB5 off
		exits 1 "PF6 is held by 'cd'" try PF6 overlay
		same 'what a refusal prints' "$(try PC6 overlay 2>/dev/null)" ''
		same 'pins taken' "$(taken)" 0

		same "SPI0's pin" "$(try PC0 off 2>&1)" \
			'tb627xx: --data: line PC0 belongs to the SPI controller 1c68000.spi, which will lose it'
		same --force "$(try PC5 '--force off' 2>&1)" ''
		between 'pins taken' "$(taken)" 6 99

		# As on a SoC whose tree tells nothing, such as an Amlogic
		mount -t tmpfs none /sys/firmware/devicetree/base/soc/pinctrl@1c20800
		user=root
		exits 1 'line PF2 belongs to the MMC controller 1c0f000.mmc' try PF2 off
		exits 0 'PC0 belongs to the SPI controller' try PC0 off
		user=nobody
		exits 1 ':223 for the lines of 1c20800.pinctrl; with sudo' try PF2 off
		umount /sys/firmware/devicetree/base/soc/pinctrl@1c20800

		echo >/sys/kernel/tracing/trace
		same "what the README's line says" "$(sh -e /readme 2>&1)" ''
		grep -o 'gpio_value: [789] .*' /sys/kernel/tracing/trace

		# This comes last, since a time_t of 32 bits ends here, and this busybox has one.
		year=$(tb627xx --chain tb62785 --simulate show 2038)
		date -s '2038-01-19 03:14:07'
		sleep 2
		same 'the clock' "$(timeout 5 tb627xx --chain tb62785 --simulate clock %Y | head -n 8)" "$year"
	END
	same 'the chips' "$(traced_chips)" '065b4f66@15 00000000@0 faults=0'
}

# example TEXT: the manual's block of commands that holds it.
example() {
	awk -v RS= -v text="$1" '/^  / && index($0, text)' "$MANUAL" | grep .
}

# add_kernel NAME FOLDER: with an initrd that runs the card's /job.
add_kernel() {
	local release

	guest_begin "$1"
	release=${KERNEL##*/}
	cat >"$GUEST/root/job" <<-'END'
		modprobe -a sunxi-mmc crc32c_generic ext4
		for _ in $(seq 300); do [ -e /dev/mmcblk?p1 ] || sleep 0.1; done
		mkdir /card
		mount /dev/mmcblk?p1 /card || exit
		for folder in dev proc sys; do mount -o bind /$folder /card/$folder; done
		mount -t tracefs trace /card/sys/kernel/tracing
		chroot /card /bin/sh -e /job
		status=$?
		mount -o remount,ro /card && exit $status
	END
	mkdir -p "$2/boot" "$2/usr/lib/linux-image-$release"
	guest_pack "$2/boot/initrd.img-$release"
	cp "$IMAGE" "$2/boot/vmlinuz-$release"
	cp "$KERNEL/boards/$TREE" "$2/usr/lib/linux-image-$release"
	rm -r "$GUEST"
}

# Debian on a card, with Linux 6.1, whose tree has no labels. 6.12 waits in /upgrade.
make_card() {
	local programs menu loader old

	need e2fsprogs fdisk
	programs=$(debian_programs dash coreutils sed grep diffutils util-linux mount \
		device-tree-compiler perl-base linux-base)
	menu=$(archive_get trixie armhf u-boot-menu)
	loader=$(archive_get trixie armhf u-boot-sunxi)
	mkdir -p debian/{dev,proc,sys,tmp,etc/default,boot/extlinux}
	cp -a "$programs/." "$menu/." debian
	cp "$(GUEST_ARCH=armhf "$HARNESS/programs" 1 all)/tb627xx" debian/usr/bin
	cp "$ROOT/selftests/lib/ktap.sh" debian
	add_kernel armmp debian/upgrade
	add_kernel armmp-6.1 debian
	old=${KERNEL##*/}

	touch debian/etc/fstab
	printf '%s\n' U_BOOT_TIMEOUT=1 U_BOOT_ALTERNATIVES=default \
		"U_BOOT_PARAMETERS='$KERNEL_ARGS'" >debian/etc/default/u-boot
	printf '%s\n' 'label first' "linux /boot/vmlinuz-$old" "initrd /boot/initrd.img-$old" \
		"fdtdir /usr/lib/linux-image-$old/" "append $KERNEL_ARGS" >debian/boot/extlinux/extlinux.conf
	{ example 'PA9 overlay' && example u-boot-update; } >debian/steps

	truncate -s 256M card
	quietly sfdisk card <<<'2048,,L,*'
	dd if="$loader/usr/lib/u-boot/orangepi_pc_plus/u-boot-sunxi-with-spl.bin" of=card bs=8K seek=1 \
		conv=notrunc status=none
	quietly mke2fs -t ext4 -E offset=$((2048 * 512)) -d debian card 255M
	MACHINE+=(-drive 'if=sd,format=raw,file=card')
	GUEST=$PWD IMAGE=''
	trap - EXIT
}

# Boots the card, and runs the job on standard input there.
boot_card() {
	cat >job <<-'END'
		. /ktap.sh
		export PATH=/usr/sbin:/usr/bin:/bin LANG=C
		sudo() { "$@"; }
		# overlays RELEASE: those that its entry of extlinux.conf has.
		overlays() {
			sed -n "/menu label .* $1\$/,/append/s/.*fdtoverlays *//p" /boot/extlinux/extlinux.conf
		}
		cd /tmp
	END
	cat >>job
	quietly debugfs -w "card?offset=$((2048 * 512))" -f - <<<$'rm job\nwrite job job'
	guest_run 900 >/dev/null || fail "$(tail -n 40 console)"
}

test_the_manuals_steps_bind_the_driver_for_one_kernel_only() {
	rm -f card
	make_card

	boot_card <<-'END'
		exits 1 "add a node for it" tb627xx status
		. /steps 2>said
		holds advice "$(cat said)" "only the device tree of Linux $(uname -r); give it to that kernel alone"
		exits 1 "though there is /boot/dtbo$(uname -r)/display.dtbo" tb627xx status
	END

	boot_card <<-'END'
		# Bound once more, for a trace that starts with the probe
		driver=/sys/bus/platform/drivers/tb627xx-gpio
		device=$(basename $driver/display-*)
		echo $device >$driver/unbind
		echo 1 >/sys/kernel/tracing/events/gpio/gpio_value/enable
		echo $device >$driver/bind
		echo 0 >/sys/class/auxdisplay/display0/refresh_ms
		tb627xx show 21.5°C
		grep -o 'gpio_value: [789] .*' /sys/kernel/tracing/trace

		$(sed -n '1s/>.*//p' /steps) | cmp display.dts -

		# A newer kernel comes, and an older one. Neither may get the overlay.
		mv /upgrade/boot/* /boot
		mv /upgrade/usr/lib/* /usr/lib
		touch /boot/vmlinuz-5.10.0-1-armmp
		/etc/kernel/postinst.d/zz-u-boot-menu
		same 'the overlays of this kernel' "$(overlays "$(uname -r)")" "/boot/dtbo$(uname -r)/display.dtbo"
		same 'those of an older one' "$(overlays 5.10.0-1-armmp)" /boot/dtbo/display.dtbo
	END
	same 'the chips' "$(traced_chips)" '5b866d63@15 39000000@15 faults=0'

	boot_card <<-'END'
		holds kernel "$(uname -r)" 6.12.
		exits 1 "-armmp/display.dtbo is for another kernel than Linux $(uname -r)" tb627xx status

		# With /boot on a partition of its own, U-Boot's paths start there.
		mount -t tmpfs none /boot
		touch "/boot/vmlinuz-$(uname -r)"
		. /steps 2>said
		same 'advice for a tree with labels' "$(grep -v ^P: said)" ''
		cmp display.dtbo "/boot$(overlays "$(uname -r)")"
		exits 1 "though there is /boot/boot/dtbo$(uname -r)/display.dtbo" tb627xx status

		mkdir /boot/own
		cp display.dtbo /boot/own
		echo U_BOOT_FDT_OVERLAYS_DIR=/own >>/etc/default/u-boot
		u-boot-update
		same 'those of a folder of its own' "$(overlays "$(uname -r)")" /own/display.dtbo
	END
}

ktap_finish
