# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian packages of any suite and architecture, unpacked in the cache. The
# system's own apt state is left alone.

# mirror LABEL: where this machine's apt gets "Debian" or "Debian-Security".
mirror() {
	# shellcheck disable=SC2016 # apt expands this
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

has_security_suite() {
	[[ $1 != sid && $1 != *-backports ]]
}

# archive_sources SUITE: its sources.list.
archive_sources() {
	local main security
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	[ -n "${DEBIAN_MIRROR:-$(mirror Debian)}" ] || as_root apt-get -qq update >&2 || :
	main=${DEBIAN_MIRROR:-$(mirror Debian)}
	security=${DEBIAN_SECURITY_MIRROR:-$(mirror Debian-Security)}
	[ -n "$main" ] ||
		die "apt knows no Debian mirror: set DEBIAN_MIRROR and DEBIAN_SECURITY_MIRROR"

	echo "deb $key $main $1 main"
	if [ -n "$security" ] && has_security_suite "$1"; then
		echo "deb $key $security $1-security main"
	fi
}

# archive_apt SUITE ARCH TOOL ARGUMENT...: run apt-get or apt-cache on private lists.
archive_apt() {
	local dir=$CACHE/apt/$1-$2

	"$3" -o Dir::State::lists="$dir/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$dir" -o Dir::Etc::sourcelist="$dir/sources.list" \
		-o Dir::Etc::sourceparts=- -o Acquire::Retries=3 -o Acquire::Languages=none \
		-o APT::Architecture="$2" -o APT::Architectures="$2" \
		-o APT::Sandbox::User="$(id -un)" "${@:4}"
}

# archive_index SUITE ARCH: "package version" lines, at most a day old when online.
archive_index() (
	local dir=$CACHE/apt/$1-$2

	lock "apt-$1-$2"
	if [ -z "$(find "$dir/index" -mtime -1 2>/dev/null)" ]; then
		need debian-archive-keyring
		progress "fetching the list of packages ($1, $2)"
		mkdir -p "$dir/lists/partial"
		archive_sources "$1" >"$dir/sources.list"
		archive_apt "$1" "$2" apt-get -qq update >&2 || say "cannot update the list of $1"
		archive_apt "$1" "$2" apt-cache dumpavail |
			awk '/^Package:/ { name = $2 } /^Version:/ { print name, $2 }' >"$dir/new"
		[ -s "$dir/new" ] || die "no packages found for Debian $1 on $2"
		mv "$dir/new" "$dir/index"
	fi
	cat "$dir/index"
)

# archive_lacks SUITE ARCH WHAT: fail with the likely cause.
archive_lacks() {
	local dir=$CACHE/apt/$1-$2 lack="found no $3 in Debian $1 ($2)" security

	# Or the cure would not work for a day.
	touch -d @0 "$dir/index"
	has_security_suite "$1" || die "$lack"
	security=$(awk '$4 ~ /-security$/ { print $3 }' "$dir/sources.list")
	[ -n "$security" ] ||
		die "$lack: apt knows no mirror of Debian's security archive, which has the later" \
			"kernels. Add one to apt's sources and run apt-get update, or set" \
			"DEBIAN_SECURITY_MIRROR to its address"
	compgen -G "$dir/lists/*-security_*Packages*" >/dev/null ||
		die "$lack: the security archive at $security could not be read." \
			"Try again, or set DEBIAN_SECURITY_MIRROR to another address"
	die "$lack"
}

# archive_newest SUITE ARCH REGEX WHAT: "package version" of the highest name that matches.
archive_newest() {
	local index

	index=$(archive_index "$1" "$2") || exit
	grep -E "^$3 " <<<"$index" | sort -V | tail -n 1 | grep . || archive_lacks "$1" "$2" "$4"
}

# archive_unpack SUITE ARCH PACKAGE... DIR
archive_unpack() (
	local dir=${*: -1} packages=("${@:3:$#-3}") deb

	archive_index "$1" "$2" >/dev/null
	progress "fetching ${packages[*]} ($1, $2)"
	mkdir -p "$dir/.debs"
	cd "$dir/.debs" || exit
	quietly archive_apt "$1" "$2" apt-get download "${packages[@]}"
	for deb in *.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
	rm -r "$dir/.debs"
)

# archive_get SUITE ARCH PACKAGE...: the folder that holds them, keyed by the first's version.
archive_get() {
	local found dir

	found=$(archive_newest "$1" "$2" "${3//+/\\+}" "package $3")
	dir=$CACHE/packages/${found//[ :]/_}_$2
	once "$dir" archive_unpack "$@"
	echo "$dir"
}
