# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# After host.sh: sorting the parts of parts.h by what dts/README says that their overlays take.

# parameters_of PART
parameters_of() {
	sed -n "/^Name:.* $1/,/^$/p" "$ROOT/dts/README" |
		sed -nE 's/^(Params:|       ) ([a-z][a-z0-9_-]*)  .*/\2/p' | sort
}

# parts_with PARAMETER
parts_with() {
	local part

	for part in $(all_parts); do
		! grep -qx "$1" <<<"$(parameters_of "$part")" || echo "$part"
	done
}
