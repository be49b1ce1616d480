#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Building as a packager does, each case in a copy of the source. apt and sudo are
# mocks, on a machine whose dpkg has no package.

. "$(dirname "$0")/../lib/host.sh"
. "$HARNESS/archive.sh"

need device-tree-compiler cpp gcc pkgconf libgpiod-dev
[ "$(uname -m)" = aarch64 ] || need gcc-aarch64-linux-gnu libc6-dev-arm64-cross
KERNEL=$("$HARNESS/kernel" 6.12) && GPIOD=$(archive_get bookworm arm64 libgpiod-dev) || exit
RELEASE=${KERNEL##*/}
CROSS=aarch64-linux-gnu-
# The library by its name, and no time spent on optimising
FOR_ARM64=(CROSS_COMPILE="$CROSS" CFLAGS=-O0 GPIOD_CFLAGS="-I$GPIOD/usr/include"
	GPIOD_LIBS="$GPIOD/usr/lib/aarch64-linux-gnu/libgpiod.a")

unset CC {C,CPP,LD}FLAGS LDLIBS "${!PKG_CONFIG@}" "${!GPIOD_@}" KDIR KERNEL_SRC KVER DESTDIR PREFIX
# Unpacked headers have no pahole.
MAKEFLAGS="-s -j$(nproc) CONFIG_DEBUG_INFO_BTF_MODULES="
export MAKEFLAGS

in_a_new_copy() {
	cd "$(mktemp -d "$SCRATCH/XXXXXX")"
	MOCKS=$PWD/mocks STAGE=$PWD/stage
	mkdir "$MOCKS" source
	tar -C "$ROOT" -c Makefile Kbuild dkms.conf debian drivers dts packaging tools | tar -C source -x
	mock apt-get "echo \"\$*\" >>$MOCKS/calls"
	mock sudo "echo sudo >>$MOCKS/calls; exec \"\$@\""
	export PATH=$MOCKS:$PATH DPKG_ADMINDIR=$MOCKS TB627XX_CACHE=$MOCKS
	cd source
	"$@"
	[ ! -e "$MOCKS/calls" ] || fail "apt or sudo was called: $(cat "$MOCKS/calls")"
}
ktap_fixture=in_a_new_copy

is_for_arm64() {
	holds "$1" "$(readelf --file-header "$1" | grep Machine)" AArch64
}

has_the_modules() {
	local module

	for module in core gpio spi; do
		holds "tb627xx-$module" \
			"$(modinfo -F vermagic "$(find "$1/modules/$RELEASE" -name "tb627xx-$module.ko*")")" \
			"$RELEASE"
	done
}

test_the_manuals_commands_work() {
	local page=$ROOT/Documentation/packaging.rst paths

	cp -r "$GPIOD" ../sysroot
	cp -r ../sysroot/usr/lib/{aarch64-linux-gnu/,}pkgconfig
	awk '/::$/ { inside = 1; next } /^[^ ]/ { inside = 0 } inside' "$page" |
		sed "s|/path/to/sysroot|${PWD%/*}/sysroot|; s|/path/to/kernel|$KERNEL/build|" >../commands
	same commands "$(grep -c '^  make' ../commands)" 4
	quietly env -u HOME sh -e ../commands

	is_for_arm64 build/stage/usr/bin/tb627xx
	cmp build/{stage/usr/bin,tools}/tb627xx
	has_the_modules build/stage/lib
	mapfile -t paths < <(grep -oE ' ?/(usr|etc)/[a-z0-9./-]+' "$page" | grep -v pkgconfig | tr -d ' ')
	between 'paths on the page' ${#paths[@]} 8 20
	ls -d "${paths[@]/#/build/stage}" >/dev/null

	quietly make clean
	same 'what make clean leaves' "$(diff -r . "$ROOT" | grep '^Only in \.' || :)" ''
}

# The kernel's source and its configuration are in two folders. The class has passed
# INSTALL_MOD_PATH, and now passes MODLIB.
test_yoctos_module_class_gets_the_modules() {
	local source=("$KERNEL"/usr/src/*-common) calls

	export ARCH=arm64 CROSS_COMPILE=$CROSS KBUILD_OUTPUT=$KERNEL/build KERNEL_VERSION=$RELEASE
	calls=(KERNEL_SRC="${source[0]}" CC="${CROSS}gcc -fuse-ld=bfd" LD="${CROSS}ld.bfd "
		OBJCOPY="${CROSS}objcopy" STRIP="${CROSS}strip" O="$KERNEL/build" KBUILD_EXTRA_SYMBOLS=)
	quietly make KERNEL_SRC="${source[0]}" clean
	quietly make "${calls[@]}" KERNEL_PATH="${source[0]}" KERNEL_VERSION="$RELEASE" AR="${CROSS}ar"
	[ ! -e build ] || fail 'the command or the overlays were built too'
	holds Module.symvers "$(cat Module.symvers)" tb627xx-core

	quietly make "${calls[@]}" DEPMOD=echo MODLIB="$STAGE/usr/lib/modules/$RELEASE" modules_install
	has_the_modules "$STAGE/usr/lib"
	quietly make "${calls[@]}" DEPMOD=echo INSTALL_MOD_PATH="$STAGE/older" modules_install
	has_the_modules "$STAGE/older/lib"

	mkdir ../unfit
	touch ../unfit/{Makefile,.config}
	exits 2 "Linux $RELEASE was built without CONFIG_GPIOLIB" make "${calls[@]}" O="${PWD%/*}/unfit"
}

test_buildroot_gets_the_modules() {
	local target

	for target in modules modules_install; do
		quietly make -C "$KERNEL/build" HOSTCC='gcc -O2' ARCH=arm64 INSTALL_MOD_PATH="$STAGE" \
			CROSS_COMPILE="$CROSS" WERROR=0 REGENERATE_PARSERS=1 DEPMOD=true PWD="$PWD/." \
			M="$PWD/." "$target"
	done
	has_the_modules "$STAGE/lib"
}

# Prints the file that install would put on this machine. It changes nothing.
for_this_machine() (
	mock dkms ''
	mock groupadd ''
	DESTDIR=''
	. packaging/build.sh
	build
	cat "$BUILT/tb627xx"
)

test_what_was_built_is_what_gets_installed() {
	local staged=$STAGE/usr/local/bin/tb627xx

	quietly make CFLAGS=-O0
	for_this_machine | cmp - build/tools/tb627xx
	[ "$(uname -m)" = aarch64 ] ||
		exits 2 'is now for aarch64-linux-gnu' make install DESTDIR="$STAGE" CROSS_COMPILE="$CROSS"
	[ ! -e "$STAGE" ]

	# shellcheck disable=SC2016 # make and its shell expand these
	quietly make "${FOR_ARM64[@]}" LDFLAGS="-Wl,-rpath,'\$\$ORIGIN/a #1'" LDLIBS=-Wl,-z,now
	quietly make install DESTDIR="$STAGE"
	is_for_arm64 "$staged"
	cmp "$staged" build/tools/tb627xx

	echo 'const char news[] = "a patch";' >>tools/cli/main.c
	touch ../before
	quietly make install DESTDIR="$STAGE"
	is_for_arm64 "$staged"
	grep -q 'a patch' "$staged" || fail 'the command is out of date'
	holds LDFLAGS "$(readelf --dynamic "$staged")" "[\$ORIGIN/a #1]"
	holds LDLIBS "$(readelf --dynamic "$staged")" NOW
	same 'what install wrote in the source' "$(find . -newer ../before)" ''
}

test_this_machine_gets_no_command_that_it_cannot_run() {
	local foreign=("${FOR_ARM64[@]}" 'LDFLAGS=-Wl,--dynamic-linker=/nowhere')

	quietly make "${foreign[@]}" all install DESTDIR="$STAGE"
	cmp "$STAGE/usr/local/bin/tb627xx" build/tools/tb627xx
	CFLAGS=-O0 for_this_machine >../ours 2>/dev/null
	chmod +x ../ours
	holds version "$(../ours --version)" tb627xx
	export "${foreign[@]}"
	exits 1 'does not run on this machine' for_this_machine
}

test_a_packager_is_told_what_is_missing() {
	local setting

	mock pkg-config 'exit 1'
	for setting in CROSS_COMPILE=$CROSS CC=gcc {C,CPP}FLAGS=-I. LDFLAGS=-L. LDLIBS=-lm \
		PKG_CONFIG={false,/nowhere} PKG_CONFIG_{PATH,LIBDIR,SYSROOT_DIR}=. GPIOD_LIBS=-lnone \
		GPIOD_CFLAGS=-I. KDIR=. KERNEL_SRC=. KVER=6.12 DESTDIR="$STAGE"; do
		[[ $setting != CROSS* ]] || mock "${CROSS}pkg-config" 'exit 1'
		exits 2 'this needs libgpiod 1.6 or 2' make tools "$setting"
		exits 2 "since ${setting%%=*} is set" env "$setting" make tools
	done
	exits 2 'this needs libgpiod' make install DESTDIR="$STAGE"
	exits 2 'nowhere-gcc' make CROSS_COMPILE=nowhere-
	exits 2 'this needs a C compiler' make install DESTDIR="$STAGE" CC=false
	exits 2 'the Build-Depends' make deb CC="${CROSS}gcc"
	[ ! -e "$STAGE" ]
}

test_a_plain_build_installs_what_is_missing() {
	mock pkg-config 'exit 1'
	mock apt-get "[ \$1 != install ] || { echo \"\$*\" >$MOCKS/asked; rm $MOCKS/pkg-config; }"
	mock sudo 'exec "$@"'
	quietly env -u HOME make tools
	holds 'what apt was asked' "$(cat "$MOCKS/asked")" 'pkgconf libgpiod-dev'
	holds version "$(build/tools/tb627xx --version)" tb627xx
}

ktap_finish
