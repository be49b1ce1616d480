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
	case $1 in
	sid | *-backports) ;;
	*) [ -z "$security" ] || echo "deb $key $security $1-security main" ;;
	esac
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

# archive_newest SUITE ARCH REGEX: "package version" of the highest name that matches.
archive_newest() {
	archive_index "$1" "$2" | grep -E "^$3 " | sort -V | tail -n 1 ||
		die "Debian $1 on $2 has no package like $3"
}

# archive_unpack SUITE ARCH PACKAGE... DIR
archive_unpack() (
	local dir=${*: -1} packages=("${@:3:$#-3}") deb

	archive_index "$1" "$2" >/dev/null
	say "fetching ${packages[*]} ($1, $2)"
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

	found=$(archive_newest "$1" "$2" "${3//+/\\+}")
	dir=$CACHE/packages/${found//[ :]/_}_$2
	once "$dir" archive_unpack "$@"
	echo "$dir"
}
