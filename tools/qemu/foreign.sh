# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian's own programs in a guest, for the recipes and steps that use them.

# libraries_of PACKAGE...: the packages of the C libraries that they depend on, at any depth.
libraries_of() {
	local found=() more

	while mapfile -t more < <(archive_apt bookworm "$GUEST_ARCH" apt-cache depends --important \
		"$@" "${found[@]}" |
		awk '$1 ~ /Depends:/ && $2 ~ /^lib/ && $2 !~ /-perl$/ { print $2 }' | sort -u)
		[ ${#more[@]} != ${#found[@]} ]; do
		found=("${more[@]}")
	done
	printf '%s\n' "${found[@]}"
}

unpack_with_libraries() {
	local libraries

	mapfile -t libraries < <(libraries_of "${@:1:$#-1}")
	archive_unpack bookworm "$GUEST_ARCH" "${libraries[@]}" "$@"
}

# debian_programs PACKAGE...: the folder that holds them and their libraries.
debian_programs() {
	local dir

	dir=$CACHE/packages/programs-$(archive_index bookworm "$GUEST_ARCH" |
		grep -F -f <(printf '%s \n' "$@") | sha256sum | cut -c -12)-$GUEST_ARCH
	once "$dir" unpack_with_libraries "$@"
	echo "$dir"
}

# guest_debian_programs PACKAGE...: those of their programs that are in /usr.
guest_debian_programs() {
	local dir

	dir=$(debian_programs "$@")
	tar -C "$dir" -c --exclude=./bin --exclude=./etc --exclude=./usr/share --exclude=gconv . |
		tar -C "$GUEST/root" -x
}
