# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# After host.sh: our bindings, with what they refer to in a kernel's source.

need dt-schema device-tree-compiler cpp
SOURCE=$("$HARNESS/kernel" debug)/source || exit
BINDINGS=$ROOT/Documentation/devicetree/bindings
# Debian's own Python, which has dt-schema.
PATH=/usr/bin:$PATH

mkdir -p schemas/{leds,spi}
cp -r "$BINDINGS/auxdisplay" schemas
cp "$SOURCE"/Documentation/devicetree/bindings/leds/common.yaml schemas/leds
cp "$SOURCE"/Documentation/devicetree/bindings/spi/*peripheral-props.yaml schemas/spi
dt-mk-schema -j schemas >schema.json 2>/dev/null

# What dt-schema has against our nodes in that tree.
objections() {
	dt-validate -s "$SCRATCH/schema.json" -l auxdisplay "$1" 2>&1
}
