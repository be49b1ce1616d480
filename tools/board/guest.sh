# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Putting a guest together and booting it. Call guest_begin, add to the root
# file system in $GUEST/root, write its /job, and call guest_boot.

# shellcheck source=tools/board/archive.sh
. "$BOARD/archive.sh"

QEMU=(qemu-system-aarch64)
MACHINE=(-M virt -cpu cortex-a53 -smp 2 -m 1024 -nic none)
KERNEL_ARGS='console=ttyAMA0 panic=-1 quiet'

# guest_begin KERNEL: a root with busybox, and that kernel's modules and ours.
guest_begin() {
	local busybox modules

	need qemu-system-arm procps cpio kmod device-tree-compiler cpp
	KERNEL=$("$BOARD/kernel" "$1")
	IMAGE=$KERNEL/Image
	busybox=$(archive_get bookworm arm64 busybox-static)
	modules=$("$BOARD/modules" "$1")

	GUEST=$(mktemp -d)
	trap 'rm -rf "$GUEST"' EXIT
	mkdir -p "$GUEST"/root/{bin,dev,etc,lib,proc,sys,tmp}
	chmod 755 "$GUEST/root"
	cp "$busybox/bin/busybox" "$GUEST/root/bin"
	cp "$BOARD/init" "$GUEST/root"
	cp -r "$KERNEL/lib/modules" "$GUEST/root/lib"

	GUEST_MODULES=$(echo "$GUEST"/root/lib/modules/*)
	mkdir "$GUEST_MODULES/updates"
	cp "$modules"/*.ko "$modules"/tools/sim/*.ko "$GUEST_MODULES/updates"
	aarch64-linux-gnu-strip --strip-debug "$GUEST_MODULES"/updates/*.ko
}

# guest_programs 1|2 [TARGET]: ours, with that version of libgpiod.
guest_programs() {
	local programs

	programs=$("$BOARD/programs" "$@")
	cp "$programs"/tb627xx* "$GUEST/root/bin"
}

# The scripts that run in a guest. They bind what they need themselves.
guest_selftests() {
	mkdir "$GUEST/root/selftests"
	cp -r "$ROOT"/selftests/{bench,command,driver,lib,manual} "$GUEST/root/selftests"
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

# guest_boot COMMAND...: boot, with QEMU as the arguments of COMMAND, such as timeout.
guest_boot() {
	depmod -b "$GUEST/root" "${GUEST_MODULES##*/}" 2>/dev/null
	(cd "$GUEST/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$GUEST/initrd"
	"$@" "${QEMU[@]}" "${MACHINE[@]}" -no-reboot -kernel "$IMAGE" -initrd "$GUEST/initrd" \
		-dtb "$GUEST/board.dtb" -append "$KERNEL_ARGS" -display none -serial mon:stdio
}

# guest_run SECONDS: boot without a terminal and print the console. Fails unless the job
# succeeded and the kernel reported no bug.
guest_run() {
	local line

	MACHINE+=(-pidfile "$GUEST/pid")
	guest_boot timeout --foreground "$1" </dev/null 2>&1 | while IFS= read -r line; do
		printf '%s\n' "${line%$'\r'}"
		# QEMU's Raspberry Pi cannot turn itself off.
		[[ $line != *'] reboot: '* && $line != 'reboot: '* ]] ||
			pkill --pidfile "$GUEST/pid" 2>/dev/null || :
	done | tee "$GUEST/console" || :
	grep -qx '# job ended with 0' "$GUEST/console" &&
		! grep -E 'WARNING:|BUG:|UBSAN:|Call trace:|Oops' "$GUEST/console" >&2
}
