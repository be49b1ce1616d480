# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the tests read these
#
# What the tests of the packaging share.

. "$ROOT/selftests/lib/release.sh"

VERSION=$(sed -n '1s/.*(\(.*\)).*/\1/p' "$ROOT/debian/changelog")

# The overlays that users must get.
overlays() {
	find "$ROOT/dts" -name '*-overlay.dts' -printf '%f\n' | sed 's/-overlay\.dts$/.dtbo/' |
		grep -vxE '(mixed-chain|tb627xx-sim)\.dtbo' | sort
}

# unprivileged COMMAND...: bound by the files' modes, even as root.
unprivileged() {
	if [ "$(id -u)" = 0 ]; then
		setpriv --inh-caps -dac_override --bounding-set -dac_override "$@"
	else
		"$@"
	fi
}
