# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every script on the build machine starts with.

set -euo pipefail
shopt -s inherit_errexit

# The caller's make variables must not leak into a kernel build.
unset MAKEFLAGS MFLAGS MAKELEVEL

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD=$ROOT/build
# Where HOME is not set, as under cloud-init, the tilde asks the user database.
CACHE=${TB627XX_CACHE:-${XDG_CACHE_HOME:-${HOME:-$(unset HOME && echo ~)}/.cache}/tb627xx}
PATH=$PATH:/usr/sbin:/sbin
export ROOT BUILD CACHE

say() {
	printf '%s\n' "$*" >&2
}

# progress TEXT: for the person who waits. A caller that sends the output to a log
# gives a descriptor in PROGRESS_FD, and what to start the line with in PROGRESS_PREFIX.
progress() {
	[ -e "/dev/fd/${PROGRESS_FD:-none}" ] || { say "$@"; return; }
	printf '%s\n' "${PROGRESS_PREFIX-}$*" >&"$PROGRESS_FD"
}

# meter WHAT LOG REGEX UNIT: until standard input ends, say each minute how many lines match.
meter() {
	local start=$SECONDS

	while read -r -t 60 || [ $? -gt 128 ]; do
		progress "$1: $(grep -cE "$3" "$2" || :) $4 in $((SECONDS - start)) s so far"
	done
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# quietly COMMAND...: show the output only if the command fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	say "$output"
	die "failed: $*"
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_packages() (
	lock system-packages
	progress "installing $*"
	as_root apt-get -qq update >&2 || say "going on with the old package lists"
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y \
		-o DPkg::Lock::Timeout=600 --no-install-recommends "$@"
)

# The installed packages, and the names that they provide: a package that a later
# release has renamed provides its old name.
installed_names() {
	dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides}\n' |
		sed -n 's/ ([^)]*)//g; s/, /\n/g; s/^installed //p'
}

# need PACKAGE...: install those that this machine lacks.
need() {
	local package installed missing=()

	command -v dpkg-query >/dev/null ||
		die "this needs Debian's package tools, to install: $*"
	installed=$(installed_names)
	for package; do
		grep -qxF "$package" <<<"$installed" || missing+=("$package")
	done
	[ ${#missing[@]} != 0 ] || return 0

	install_packages "${missing[@]}"
}

# lock NAME: keep other runs out of NAME until this shell or subshell ends.
lock() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock --timeout 10 "$fd" && return
	progress "waiting for another job, which has the lock $1"
	flock "$fd"
}
