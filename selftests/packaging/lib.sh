# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the tests read these
#
# What the tests of the packaging share.

VERSION=$(sed -n '1s/.*(\(.*\)).*/\1/p' "$ROOT/debian/changelog")
OLD_VERSION=0.1.0
OLD_COMMIT=78c7635

# The overlays that users must get.
overlays() {
	find "$ROOT/dts" -name '*-overlay.dts' -printf '%f\n' | sed 's/-overlay\.dts$/.dtbo/' |
		grep -vxE '(mixed-chain|tb627xx-sim)\.dtbo' | sort
}

# released_source DIR
released_source() {
	need git
	git -C "$ROOT" cat-file -e $OLD_COMMIT 2>/dev/null ||
		die "this clone lacks the commit $OLD_COMMIT; get it with: git fetch --unshallow"
	git -C "$ROOT" archive $OLD_COMMIT | tar -x -C "$1"
}

# unprivileged COMMAND...: bound by the files' modes, even as root.
unprivileged() {
	if [ "$(id -u)" = 0 ]; then
		setpriv --inh-caps -dac_override --bounding-set -dac_override "$@"
	else
		"$@"
	fi
}
