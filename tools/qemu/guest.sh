# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Putting a guest together and booting it. Call guest_begin, add to the root
# file system in $GUEST/root, write its /job, and call guest_boot.

. "$HARNESS/archive.sh"

QEMU=(qemu-system-aarch64)
MACHINE=(-M virt -cpu cortex-a53 -smp 2 -m 1024 -nic none)
# KASLR forces page table isolation on, and QEMU then empties its TLB at each system call.
KERNEL_ARGS="console=ttyAMA0 panic=-1 quiet ${BOOT_ARGS-nokaslr cryptomgr.notests}"
GUEST_ARCH=arm64
# The console's last line. QEMU's Raspberry Pi cannot turn itself off.
GUEST_END='(^|] )reboot: '

# guest_begin KERNEL: a root with busybox, and that kernel's modules and ours.
guest_begin() {
	local busybox modules

	need qemu-system-arm procps cpio kmod device-tree-compiler cpp
	KERNEL=$("$HARNESS/kernel" "$1")
	IMAGE=$KERNEL/Image
	busybox=$(archive_get bookworm $GUEST_ARCH busybox-static)
	modules=$("$HARNESS/modules" "$1")

	GUEST=$(mktemp -d)
	trap 'rm -rf "$GUEST"' EXIT
	mkdir -p "$GUEST"/root/{bin,dev,etc,lib,proc,sys,tmp}
	chmod 755 "$GUEST/root"
	cp "$busybox/bin/busybox" "$GUEST/root/bin"
	cp "$HARNESS/init" "$GUEST/root"
	cp -r "$KERNEL/lib/modules" "$GUEST/root/lib"

	GUEST_MODULES=$(echo "$GUEST"/root/lib/modules/*)
	mkdir "$GUEST_MODULES/updates"
	cp "$modules"/*.ko "$modules"/tools/sim/*.ko "$GUEST_MODULES/updates"
	"$(sed -n 's/^CROSS_COMPILE=//p' "$KERNEL/make-flags")strip" --strip-debug \
		"$GUEST_MODULES"/updates/*.ko
}

# guest_use_intree KERNEL m|y: the driver comes from an in-tree build of that kernel.
guest_use_intree() {
	local built

	built=$("$HARNESS/kernel-intree" "$@")
	IMAGE=$built/Image
	rm "$GUEST_MODULES"/updates/tb627xx-{core,gpio,spi}.ko
	find "$built" -name '*.ko' -exec cp {} "$GUEST_MODULES/updates" \;
}

# guest_programs 1|2 [TARGET]: ours, with that version of libgpiod.
guest_programs() {
	local programs

	programs=$(GUEST_ARCH=$GUEST_ARCH "$HARNESS/programs" "$@")
	cp "$programs"/tb627xx* "$GUEST/root/bin"
}

# The scripts that run in a guest. They bind what they need themselves.
guest_selftests() {
	mkdir "$GUEST/root/selftests"
	cp -r "$ROOT"/selftests/{bench,command,driver,lib,manual,stored} "$GUEST/root/selftests"
	touch "$GUEST/root/no-coldplug"
}

# guest_tree BASE OVERLAY_SOURCE...: BASE is a compiled tree, or "virt" for QEMU's own.
guest_tree() {
	local source overlays=()

	if [ "$1" = virt ]; then
		quietly "${QEMU[@]}" "${MACHINE[@]}" -display none -machine dumpdtb="$GUEST/base.dtb"
	else
		cp "$1" "$GUEST/base.dtb"
	fi
	for source in "${@:2}"; do
		overlays+=("$GUEST/${#overlays[@]}.dtbo")
		"$ROOT/dts/compile" "$source" "${overlays[-1]}"
	done
	fdtoverlay -i "$GUEST/base.dtb" -o "$GUEST/board.dtb" "${overlays[@]}"
}

# QEMU before 10 has an SPI controller on which the real driver times out.
guest_use_raspberry_pi() {
	local qemu

	MACHINE=(-M raspi3b)
	"${QEMU[@]}" --version | grep -qE 'version [0-9]\.' || return 0

	qemu=$(archive_get bookworm-backports "$(dpkg --print-architecture)" \
		qemu-system-arm qemu-system-common)
	QEMU=(env QEMU_MODULE_DIR="$(echo "$qemu"/usr/lib/*/qemu)" "$qemu/usr/bin/qemu-system-aarch64")
}

# Before guest_begin, with one of the kernels armmp and armmp-6.1.
guest_use_allwinner_h3() {
	GUEST_ARCH=armhf
	QEMU=(qemu-system-arm)
	MACHINE=(-M orangepi-pc -nic none)
	# With random addresses, QEMU would translate the C library anew for each program.
	KERNEL_ARGS='console=ttyS0,115200 panic=-1 quiet maxcpus=1 cryptomgr.notests norandmaps'
	# This guest's clock runs fast, so a busy host looks like a lockup.
	KERNEL_ARGS+=' nowatchdog'
	# A shutdown waits for ever for devices that QEMU lacks.
	GUEST_END='^# job ended'
}

# guest_pack FILE: the root as an initrd.
guest_pack() {
	depmod -b "$GUEST/root" "${GUEST_MODULES##*/}" 2>/dev/null
	(cd "$GUEST/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$1"
}

# guest_boot COMMAND...: boot, with QEMU as the arguments of COMMAND, such as timeout.
# With no IMAGE, the machine's own boot loader finds the kernel.
guest_boot() {
	local kernel=()

	if [ -n "$IMAGE" ]; then
		guest_pack "$GUEST/initrd"
		kernel=(-kernel "$IMAGE" -initrd "$GUEST/initrd" -dtb "$GUEST/board.dtb"
			-append "$KERNEL_ARGS")
	fi
	"$@" "${QEMU[@]}" "${MACHINE[@]}" -no-reboot "${kernel[@]}" -display none -serial mon:stdio
}

# guest_run SECONDS: boot without a terminal and print the console. Fails unless the job
# succeeded and the kernel reported no bug.
guest_run() {
	local line

	MACHINE+=(-pidfile "$GUEST/pid")
	guest_boot timeout --foreground "$1" </dev/null 2>&1 | while IFS= read -r line; do
		printf '%s\n' "${line%$'\r'}"
		[[ ! $line =~ $GUEST_END ]] || pkill --pidfile "$GUEST/pid" 2>/dev/null || :
	done | tee "$GUEST/console" || :
	grep -qx '# job ended with 0' "$GUEST/console" &&
		! grep -E 'WARNING:|BUG:|UBSAN:|Call trace:|Oops' "$GUEST/console" >&2
}
