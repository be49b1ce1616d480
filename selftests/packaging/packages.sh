#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The Debian packages, without installing them; debian.sh does that.

. "$(dirname "$0")/../lib/host.sh"

need lintian

test_make_deb_leaves_two_lintian_clean_packages() {
	quietly env -u HOME make -C "$ROOT" deb
	same packages "$(cd "$BUILD/deb" && printf '%s\n' *.deb | cut -d _ -f 1 | sort | xargs)" \
		'tb627xx tb627xx-dkms'
	lintian --allow-root --fail-on error,warning "$BUILD"/deb/*.changes
}

test_they_hold_all_that_make_install_does() {
	quietly make -C "$ROOT" install DESTDIR="$SCRATCH/installed" PREFIX=/usr
	for deb in "$BUILD"/deb/*.deb; do
		dpkg-deb -x "$deb" packaged
	done
	same 'the names that are missing' "$(comm -23 <(find installed -type f -printf '%f\n' | sort) \
		<(find packaged -type f -printf '%f\n' | sed 's/\.gz$//' | sort))" ''
	holds 'the command' "$(packaged/usr/bin/tb627xx --chain ltm8522 --simulate show 8.)" '●'
}

test_the_drivers_package_makes_its_group() {
	local deb=("$BUILD"/deb/tb627xx-dkms_*.deb)

	holds postinst "$(dpkg-deb --info "${deb[0]}" postinst | grep systemd-sysusers)" tb627xx.conf
	holds dependencies "$(dpkg-deb --field "${deb[0]}" Depends)" systemd-sysusers
}

ktap_finish
