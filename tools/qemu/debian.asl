// SPDX-License-Identifier: GPL-2.0-only
/*
 * dts/tb627xx-sim-overlay.dts for the Debian guest, which is a PC and has no device tree
 */

DefinitionBlock ("", "SSDT", 2, "TEST", "TB627XX", 1)
{
	Device (\_SB.SIM) {
		Name (_HID, "PRP0001")
		Name (_UID, 0)
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () {
				Package () { "compatible", "test,tb627xx-sim" },
				Package () { "gpio-line-names", Package () { "DATA", "CLOCK", "LOAD" } },
				Package () { "parts", Package () { "tb62785", "tb62785" } },
			}
		})
	}

	Device (\_SB.DISP) {
		Name (_HID, "PRP0001")
		Name (_UID, 1)
		Name (_CRS, ResourceTemplate () {
			GpioIo (Exclusive, PullNone, , , IoRestrictionNone, "\\_SB.SIM") { 0, 1, 2, 6 }
		})
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () {
				Package () { "compatible", "toshiba,tb62785" },
				Package () { "data-gpios", Package () { \_SB.DISP, 0, 0, 0 } },
				Package () { "clock-gpios", Package () { \_SB.DISP, 0, 1, 0 } },
				Package () { "load-gpios", Package () { \_SB.DISP, 0, 2, 0 } },
				Package () { "readback-gpios", Package () { \_SB.DISP, 0, 3, 0 } },
				Package () { "toshiba,chain-length", 2 },
				Package () { "toshiba,zone-widths", Package () { 5, 3 } },
				Package () { "retain-state-shutdown", 1 },
			}
		})
	}

	/* This has the pins of the first display, so it binds only in that one's place. */
	Device (\_SB.ODD) {
		Name (_HID, "PRP0001")
		Name (_UID, 2)
		Name (_DSD, Package () {
			ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
			Package () {
				Package () { "compatible", "toshiba,tb62785" },
				Package () { "data-gpios", Package () { \_SB.DISP, 0, 0, 0 } },
				Package () { "clock-gpios", Package () { \_SB.DISP, 0, 1, 0 } },
				Package () { "load-gpios", Package () { \_SB.DISP, 0, 2, 0 } },
				Package () { "label", "Al's 7\" $x %k-a\\b! " },
			}
		})
	}
}
