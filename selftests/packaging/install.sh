#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Installing into a DESTDIR, and what DKMS and the messages make of it.

. "$(dirname "$0")/../lib/host.sh"

# A staged install fetches nothing.
need make gcc libc6-dev pkgconf libgpiod-dev cpp device-tree-compiler

# Apart from what the developer has built
export O=$SCRATCH/made

top() {
	make -s --no-print-directory -C "$ROOT" "$@"
}

files() {
	(cd "$1" && find . -type f | sort | xargs -r md5sum)
}

. "$ROOT/selftests/packaging/lib.sh"

# In a folder whose name needs quoting.
ROOTFS="$SCRATCH/a root"

uninstall_undoes_install_with_overlays_in() {
	local before

	rm -rf "$ROOTFS"
	mkdir -p "$ROOTFS/$1" "$ROOTFS/boot/overlays"
	echo theirs | tee "$ROOTFS/$1/other.dtbo" >"$ROOTFS/${1%/*}/config.txt"
	before=$(files "$ROOTFS")

	quietly top install DESTDIR="$ROOTFS" PREFIX="$2"
	same overlays "$(cd "$ROOTFS" && find boot -name '*.dtbo' ! -name other.dtbo | sort)" \
		"$(overlays | sed "s|^|$1/|")"
	holds version "$("$ROOTFS$2/bin/tb627xx" --version)" "tb627xx $VERSION"
	holds unit "$(cat "$ROOTFS$3/systemd/system/tb627xx-clock.service")" \
		"ExecStart=$2/bin/tb627xx --service "
	holds rule "$(cat "$ROOTFS$3/udev/rules.d/99-tb627xx.rules")" "\"$2/share/tb627xx/permit\""
	same 'enabled units' "$(find "$ROOTFS" -name '*.wants')" ''

	mkdir -p "$ROOTFS/etc/systemd/system/multi-user.target.wants"
	ln -s "$3/systemd/system/tb627xx-clock.service" "$_"
	quietly top uninstall DESTDIR="$ROOTFS" PREFIX="$2"
	same links "$(find "$ROOTFS" -type l)" ''
	same 'what is left' "$(files "$ROOTFS")" "$before"
}
check uninstall_undoes_install_with_overlays_in boot/firmware/overlays /usr /usr/lib
# From here on, install takes this command and compiles none.
quietly top -j "$(nproc)" tools
check uninstall_undoes_install_with_overlays_in boot/overlays /opt/leds /usr/local/lib

systemd_makes_the_group_in_a_staged_root_with_prefix() {
	local root=$SCRATCH/group${1//\//-}

	command -v systemd-sysusers >/dev/null || need systemd-standalone-sysusers
	need fakeroot
	quietly top install DESTDIR="$root" PREFIX="$1"
	quietly fakeroot systemd-sysusers --root "$root"
	same groups "$(cut -d : -f 1 "$root/etc/group")" auxdisplay
}
check systemd_makes_the_group_in_a_staged_root_with_prefix /usr
check systemd_makes_the_group_in_a_staged_root_with_prefix /opt/leds

test_an_upgrade_leaves_nothing_of_the_last_release() {
	mkdir upgrade && cd upgrade
	mkdir -p old {upgraded,fresh}/{boot/overlays,etc/default}
	echo FORMAT=%S | tee upgraded/etc/default/tb627xx-clock >fresh/etc/default/tb627xx-clock
	last_release_source old
	quietly make -C old install DESTDIR="$PWD/upgraded"
	quietly top install DESTDIR="$PWD/upgraded"
	quietly top install DESTDIR="$PWD/fresh"
	diff -r upgraded fresh
	[ ! -e fresh/etc/kernel/postinst.d/zz-tb627xx ] || fail "the hook has the conffile's name"
}

test_a_read_only_boot_partition_stops_neither_install_nor_uninstall() {
	local top=(make -s -C "$ROOT" DESTDIR="$SCRATCH/ro")

	mkdir -p ro/boot/overlays
	echo old >ro/boot/overlays/tb62785.dtbo
	chmod -R a-w ro/boot/overlays
	exits 0 "run: sudo $SCRATCH/ro/usr/local/share/tb627xx/sync-overlays add" \
		unprivileged "${top[@]}" install
	exits 0 'until you delete them: tb62785.dtbo' unprivileged "${top[@]}" uninstall
	chmod u+w ro/boot/overlays
	same 'what is left' "$(find ro -type f)" ro/boot/overlays/tb62785.dtbo
}

test_dkms_builds_for_a_kernel_that_is_not_running() {
	local kernel release dkms

	# Unpacked, since the package would hook into this machine's kernel upgrades.
	. "$HARNESS/archive.sh"
	need fakeroot
	dkms=$(archive_get bookworm arm64 dkms)/usr/sbin/dkms
	kernel=$("$HARNESS/kernel" 6.12)
	release=${kernel##*/}
	quietly top install DESTDIR="$SCRATCH/dkms"
	mkdir dkms/tree

	MAKEFLAGS=$(xargs <"$kernel/make-flags") fakeroot "$dkms" build \
		"$(basename dkms/usr/src/tb627xx-* | tr - /)" -k "$release" -a aarch64 \
		--sourcetree "$SCRATCH/dkms/usr/src" --dkmstree "$SCRATCH/dkms/tree" \
		--kernelsourcedir "$kernel/build" >log 2>&1 || fail "$(cat log)"
	same "dkms's complaints" "$(grep -i 'bad exit' log || :)" ''
	for module in core gpio spi; do
		holds "tb627xx-$module" \
			"$(modinfo -F vermagic dkms/tree/tb627xx/*/"$release"/*/module/"tb627xx-$module.ko")" \
			"$release"
	done
}

test_missing_headers_name_the_package() {
	exits 2 'linux-headers-6.12.9+rpt-rpi-v8, and linux-headers-rpi-v8 for' \
		top modules KVER=6.12.9+rpt-rpi-v8
	exits 2 'linux-headers-6.1.0-99-arm64, and linux-headers-arm64 for' \
		top install KVER=6.1.0-99-arm64
	exits 2 'Linux 6.1.21-v8+ is too old' top modules KVER=6.1.21-v8+
	exits 2 'no kernel headers in /nowhere; KDIR must be' top modules KDIR=/nowhere
	exits 2 'PREFIX must be an absolute path' top install DESTDIR="$SCRATCH/no" PREFIX='/a b'
	[ ! -e no ]
}

ktap_finish
