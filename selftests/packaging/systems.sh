#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The packaging's scripts on systems that the tests cannot boot, as mock trees.
# Each case has a folder of its own, which stands for the root.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/packaging/lib.sh"

in_a_new_root() {
	DESTDIR=$(mktemp -d "$SCRATCH/a root.XXX")
	cd "$DESTDIR" || exit
	mkdir -p bin share/overlays
	cp "$ROOT/packaging/sync-overlays" share
	echo ours >share/overlays/ours.dtbo
	export DESTDIR MOCKS=$DESTDIR/bin PATH=$DESTDIR/bin:$PATH
	"$@"
}
ktap_fixture=in_a_new_root

# headers RELEASE MAJOR MINOR PATCH
headers() {
	local build=lib/modules/$1/build

	mkdir -p "$build/include/generated/uapi/linux"
	touch "$build/Makefile"
	printf 'CONFIG_%s=y\n' GPIOLIB LEDS_CLASS SPI_MASTER >"$build/.config"
	echo "#define LINUX_VERSION_CODE $(($2 << 16 | $3 << 8 | $4))" \
		>"$build/include/generated/uapi/linux/version.h"
}

# system ID [ID_LIKE]
system() {
	mkdir -p etc
	printf '%s\n' "ID=$1" ${2:+"ID_LIKE=\"$2\""} >etc/os-release
}

check_headers() {
	"$ROOT/packaging/check-headers" "$DESTDIR/lib/modules/$1/build" "$1"
}

test_ubuntu_gets_the_overlays_for_this_kernel_and_later_ones() {
	mkdir -p boot/firmware/{current,new}/overlays etc/flash-kernel
	share/sync-overlays add
	same copies "$(find boot etc -name ours.dtbo -printf '%h\n' | sort | xargs)" \
		'boot/firmware/current/overlays boot/firmware/new/overlays etc/flash-kernel/dtbs/overlays'
	mv boot/firmware/{current,old}
	mv boot/firmware/{new,current}
	share/sync-overlays remove
	same 'what is left' "$(find boot etc -type f)" ''
}

test_only_a_raspberry_pi_is_told_of_a_missing_overlay_folder() {
	mkdir -p proc/device-tree boot/firmware etc/flash-kernel
	printf 'Some other board\0' >proc/device-tree/model
	same 'another board' "$(share/sync-overlays add 2>&1; echo $?; find etc -type f)" 0
	printf 'Raspberry Pi 5 Model B Rev 1.0\0' >proc/device-tree/model
	exits 1 'Mount the boot partition' share/sync-overlays add
	# An image, in a chroot
	rm -r proc
	touch boot/firmware/config.txt
	exits 1 'make the folder overlays' share/sync-overlays add
}

test_the_oldest_kernels_are_6_1_79_and_6_5() {
	local version

	for version in 5.15.200 6.0.19 6.1.9 6.1.78 6.2.0 6.4.16; do
		# shellcheck disable=SC2086 # these are three words
		headers 6.1.0-9-arm64 ${version//./ }
		exits 77 "Linux $version is too old: the driver needs 6.1.79" check_headers 6.1.0-9-arm64
	done
	for version in 6.1.79 6.1.255 6.5.0 6.12.1 6.20.0 7.0.0 10.2.0; do
		# shellcheck disable=SC2086
		headers 6.1.0-9-arm64 ${version//./ }
		check_headers 6.1.0-9-arm64
	done
	headers 6.1.57-vendor 6 1 57
	install -D /dev/null lib/modules/6.1.57-vendor/source/include/linux/cleanup.h
	check_headers 6.1.57-vendor
}

test_an_option_that_is_lacking_is_named() {
	for option in GPIOLIB LEDS_CLASS SPI_MASTER; do
		headers 6.12.1-cloud 6 12 1
		sed -i "s/^CONFIG_$option=y/# CONFIG_$option is not set/" lib/modules/*/build/.config
		exits 77 "6.12.1-cloud was built without CONFIG_$option" check_headers 6.12.1-cloud
	done
	# "make modules" leaves the SPI module out.
	"$ROOT/packaging/check-headers" lib/modules/*/build 6.12.1-cloud 'GPIOLIB LEDS_CLASS'
}

test_missing_headers_get_a_cure_that_exists() {
	system debian
	mock dpkg 'echo arm64'
	exits 1 'and linux-headers-rpi-2712 for' check_headers 6.12.47+rpt-rpi-2712
	exits 1 'and linux-headers-raspi for' check_headers 6.17.0-1003-raspi
	exits 1 'and linux-headers-rt-arm64 for' check_headers 6.1.0-0.deb11.21-rt-arm64
	exits 1 'rpi-update' check_headers 6.12.50-v8+
	exits 77 'is too old' check_headers 6.1.0-rpi7-rpi-v8
	exits 77 'is too old' check_headers 5.15.0-1061-raspi

	system raspbian debian
	mock dpkg 'echo armhf'
	exits 77 'arm_64bit=0' check_headers 6.12.47+rpt-rpi-v8
	exits 77 'Use the 64-bit system' check_headers 6.12.47+rpt-rpi-2712
	exits 1 'and linux-headers-rpi-v7l for' check_headers 6.12.47+rpt-rpi-v7l
	exits 1 'linux-headers-current-sunxi for upgrades. Some systems have only the second' \
		check_headers 6.12.30-current-sunxi

	touch etc/armbian-release
	exits 1 'install the package linux-headers-current-sunxi' check_headers 6.12.30-current-sunxi
	exits 1 'must be those of the running kernel, 6.12.30-current-sunxi' \
		check_headers 6.12.30-current-sunxi
	exits 1 'upgrade both the kernel and the headers, and reboot' check_headers 6.12.30-current-sunxi
}

test_other_systems_are_told_their_own_package() {
	exits 1 "install your system's package for building modules for Linux 6.12.9" check_headers 6.12.9
	system fedora
	exits 1 "'kernel-devel-uname-r = 6.17.1-300.fc43.aarch64'" check_headers 6.17.1-300.fc43.aarch64
	system rocky 'rhel centos fedora'
	exits 1 'install kernel-devel:' check_headers 6.12.0-55.el10.aarch64+64k
	system opensuse-tumbleweed 'opensuse suse'
	exits 1 'the package kernel-default-devel' check_headers 6.17.0-2-default
	system alpine
	exits 1 'the package linux-rpi-dev' check_headers 6.12.49-0-rpi

	system archarm arch
	exits 1 'reboot first' check_headers 6.12.50-1-lts
	mkdir -p lib/modules/6.12.50-1-lts
	exits 1 "the kernel's, with -headers" check_headers 6.12.50-1-lts
	echo linux-lts >lib/modules/6.12.50-1-lts/pkgbase
	exits 1 'the package linux-lts-headers' check_headers 6.12.50-1-lts
}

test_the_modules_are_built_for_every_kernel_that_can_have_them() {
	headers 6.1.0-rpi7-rpi-v8 6 1 63
	for release in 6.{12.47,6.51}+rpt-rpi-{2712,v8}; do
		headers "$release" 6 6 51
	done
	mkdir lib/modules/6.12.50-v8+
	# One has them already, and one fails.
	# shellcheck disable=SC2016 # the mock expands these
	mock dkms 'case $1:$4 in
		status:6.6.*2712) echo "$2, $4, aarch64: installed" ;;
		install:*) echo "$2 $4" >>built; [ "$4" != 6.12.47+rpt-rpi-v8 ] ;;
		esac'
	exits 1 'no modules for Linux 6.12.47+rpt-rpi-v8' "$ROOT/packaging/build-modules" 9
	same builds "$(cat built)" "$(printf 'tb627xx/9 %s\n' 6.12.47+rpt-rpi-{2712,v8} 6.6.51+rpt-rpi-v8)"
}

# The real DKMS, as a kernel's package runs it. What is to be built only leaves a mark.
test_a_kernel_that_cannot_have_the_modules_still_installs() {
	local dkms source=src/tb627xx-$VERSION

	# DKMS cannot take a space in a path.
	mv "$DESTDIR" "$SCRATCH/dkms"
	cd "$SCRATCH/dkms"
	. "$HARNESS/archive.sh"
	need fakeroot
	dkms=(fakeroot "$(archive_get bookworm arm64 dkms)/usr/sbin/dkms" --sourcetree "$PWD/src"
		--dkmstree "$PWD/tree" --installtree "$PWD/lib/modules" --kernelsourcedir "$PWD/kdir"
		-a "$(uname -m)")
	mkdir -p tree "$source/packaging"
	cp "$ROOT/packaging/check-headers" "$source/packaging"
	{ cat "$ROOT/dkms.conf" && echo "MAKE[0]='touch $PWD/built; false'"; } >"$source/dkms.conf"
	headers 6.1.0-rpi8-rpi-v8 6 1 73
	headers 6.12.1-cloud 6 12 1
	sed -i /GPIOLIB/d lib/modules/6.12.1-cloud/build/.config
	headers 6.1.0-19-arm64 6 1 82
	quietly "${dkms[@]}" add "tb627xx/$VERSION"

	for release in 6.1.0-rpi8-rpi-v8 6.12.1-cloud; do
		ln -sfn "lib/modules/$release/build" kdir
		exits 77 BUILD_EXCLUSIVE "${dkms[@]}" build "tb627xx/$VERSION" -k "$release"
		quietly "${dkms[@]}" autoinstall -k "$release"
	done
	[ ! -e built ] || fail 'an unfit kernel was built for'
	ln -sfn lib/modules/6.1.0-19-arm64/build kdir
	"${dkms[@]}" autoinstall -k 6.1.0-19-arm64 >log 2>&1 || :
	[ -e built ] || fail "a fit kernel was passed over: $(cat log)"
}

test_the_packages_do_not_install_over_make_install() {
	local preinst=(sh "$ROOT/debian/tb627xx-dkms.preinst")

	export DPKG_ROOT=$DESTDIR
	mock dpkg-query "[ \"\$2\" = /usr/src/tb627xx-1/dkms.conf ]"
	install -D /dev/null usr/src/tb627xx-1/dkms.conf
	same "with only the other package's files" "$("${preinst[@]}" install 2>&1; echo $?)" 0
	for file in usr/src/tb627xx-2/dkms.conf usr/local/lib/systemd/system/tb627xx-clock.service; do
		install -D /dev/null "$file"
		exits 1 'sudo make uninstall' "${preinst[@]}" install
		exits 0 'hides the packages' "${preinst[@]}" upgrade
		rm "$file"
	done
}

ktap_finish
