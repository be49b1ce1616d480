#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The bindings by dt-schema, and the overlays by fdtoverlay and dtmerge.

. "$(dirname "$0")/../lib/host.sh"
. "$ROOT/selftests/lib/bindings.sh"
. "$ROOT/selftests/lib/parts.sh"

need yamllint
mapfile -t PARTS < <(all_parts)
SPI0=/soc/spi@7e204000
SPI1=/soc/spi@7e215080

for source in "$ROOT"/dts/*-overlay.dts; do
	"$ROOT/dts/compile" "$source" "$(basename "$source" -overlay.dts).dtbo"
done
"$ROOT/dts/compile" "$ROOT/selftests/boards/pi-labels.dts" pi-labels.dtbo
cp "$("$HARNESS/kernel" 6.12)/boards/bcm2837-rpi-3-b.dtb" debian.dtb
fdtoverlay -i debian.dtb -o pi.dtb pi-labels.dtbo

test_the_bindings_are_well_formed() {
	yamllint -s -c "$SOURCE/Documentation/devicetree/bindings/.yamllint" "$BINDINGS"
	same dt-doc-validate "$(dt-doc-validate -u schemas schemas/auxdisplay/*.yaml 2>&1)" ''
}

test_the_bindings_examples_are_valid() {
	for binding in "$BINDINGS"/auxdisplay/*.yaml; do
		dt-extract-example "$binding" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$SOURCE/include" |
			dtc -q -o example.dtb -O dtb
		same "${binding##*/}" "$(objections example.dtb)" ''
	done
}

the_overlay_is_valid() {
	fdtoverlay -i pi.dtb -o tree.dtb "$1.dtbo"
	same objections "$(objections tree.dtb)" ''
	[ "$1" = tb627xx-sim ] || same spidev "$(fdtget tree.dtb "$SPI0"/spidev@0 status)" disabled
}
for overlay in "${PARTS[@]}" mixed-chain tb627xx-sim; do
	check the_overlay_is_valid "$overlay"
done

# rejects OVERLAY NODE PROPERTY VALUE...
rejects() {
	fdtoverlay -i pi.dtb -o tree.dtb "$1.dtbo"
	fdtput tree.dtb "$SPI0/display@0$2" "${@:3}"
	holds "the objections to $*" "$(objections tree.dtb)" "$3"
}

test_the_bindings_reject_bad_values() {
	rejects tb62785 '' toshiba,chain-length 257
	rejects tb62785 '' toshiba,digits 5
	rejects tb62785 '' toshiba,segment-map 0 1 2 3 4 5 6 8
	rejects tb62785 '' toshiba,colour 1
	rejects mixed-chain /chip@1 toshiba,colour 1
	rejects tb62785 '' clock-frequency 100000
	rejects mixed-chain /chip@1 default-brightness 16
	rejects mixed-chain /chip@0/led@f reg 32
	rejects mixed-chain /chip@0/led@f led-max-microamp 1000
	rejects mixed-chain /chip@0/led@f retain-state-shutdown
	rejects tb62785 '' toshiba,zone-widths 1025
	rejects tb62785 '' rotation 90
	rejects tb62709 '' toshiba,digit-order 4
	rejects mm5450 '' toshiba,digits 5
	rejects mm5450 '' toshiba,zone-widths 41
	rejects mm5450 '' toshiba,colon 5
	rejects ltm8522 '' toshiba,colon 1
	rejects ltm8522 '' default-brightness 2
	rejects ltm8328 '' toshiba,digits 3
	rejects ltm8522 '' spi-max-frequency 500001
	rejects ltm8522 '' toshiba,chain-length 2
}

the_readme_lists_exactly_the_parameters() {
	same parameters "$(fdtget -p "$1.dtbo" /__overrides__ | sort)" "$(parameters_of "$1")"
	holds parameters "$(parameters_of "$1")" data_pin
}
for overlay in "${PARTS[@]}"; do
	check the_readme_lists_exactly_the_parameters "$overlay"
done

# merge BASE LINE: applies a dtoverlay= line, giving tree.dtb.
merge() {
	local words

	IFS=, read -ra words <<<"$2"
	dtmerge "$1" merged.dtb "${words[0]}.dtbo" "${words[@]:1}"
	mv merged.dtb tree.dtb
	same "the objections to $2" "$(objections tree.dtb)" ''
}

# has NODE PROPERTY=VALUE...: a GPIO's value is without its controller.
has() {
	local pair value

	for pair in "${@:2}"; do
		value=$(fdtget -d absent tree.dtb "$1" "${pair%%=*}")
		[[ ${pair%%=*} != *-gpios ]] || value=${value#* }
		same "$1 ${pair%%=*}" "$value" "${pair#*=}"
	done
}

the_toshiba_parameters_work_on_both_buses() {
	local all=chips=4,load_pin=6,speed=2000000,label=top,message=boot,brightness=3,reverse_chain,retain,readback
	local expected=("toshiba,chain-length=4" 'load-gpios=6 0' label=top default-brightness=3
		"linux,default-message=boot" "toshiba,reverse-chain=" retain-state-shutdown= "compatible=toshiba,$1")

	merge pi.dtb "$1"
	has "$SPI0"/display@0 spi-max-frequency=1000000 'load-gpios=25 0' toshiba,readback=absent
	has "$SPI0" status=okay
	merge pi.dtb "$1,$all"
	has "$SPI0"/display@0 "${expected[@]}" spi-max-frequency=2000000 toshiba,readback=
	merge pi.dtb "$1,gpio"
	has /display@a 'data-gpios=10 0' 'clock-gpios=11 0' readback-gpios=absent
	merge pi.dtb "$1,$all,data_pin=17,clock_pin=27,readback_pin=22,gpio"
	has /display@11 "${expected[@]}" clock-frequency=2000000 'data-gpios=17 0' \
		'clock-gpios=27 0' 'readback-gpios=22 0'
	has "$SPI0"/spidev@0 status=absent
	has "$SPI0" status=disabled
}

the_digit_parameters_work_on_both_buses() {
	local all=digits=3,reverse_digits,seg_a=7,seg_b=6,seg_c=5,seg_d=4,seg_e=3,seg_f=2,seg_g=1,seg_dp=0,colon=2
	local expected=("toshiba,digits=3" "toshiba,reverse-digits=" "toshiba,colon=2"
		'toshiba,segment-map=7 6 5 4 3 2 1 0')

	merge pi.dtb "$1,$all"
	has "$SPI0"/display@0 "${expected[@]}" toshiba,digit-order=absent rotation=absent
	merge pi.dtb "$1,gpio,$all,digit3=0,digit0=2,digit1=1,digit2=3"
	has /display@a "${expected[@]}" 'toshiba,digit-order=2 1 3 0'
	merge pi.dtb "$1,digit0=1,digit1=0"
	has "$SPI0"/display@0 'toshiba,digit-order=1 0'
}

rotate_reaches_both_buses() {
	merge pi.dtb "$1,rotate=180"
	has "$SPI0"/display@0 rotation=180
	merge pi.dtb "$1,gpio,rotate=180"
	has /display@a rotation=180
}

an_mm5451_has_five_digits_and_its_bus_to_itself() {
	for line in mm5451 mm5451,spi0-1; do
		merge pi.dtb "$line"
		has "$SPI0"/spidev@0 status=disabled
		has "$SPI0"/spidev@1 status=disabled
	done
	merge pi.dtb mm5451,gpio,digits=5,digit0=4,digit1=0,digit2=1,digit3=2,digit4=3
	has /display@a toshiba,digits=5 'toshiba,digit-order=4 0 1 2 3'
	has "$SPI0"/spidev@1 status=absent
}

enable_pin_reaches_the_gpios() {
	merge pi.dtb "$1,gpio,enable_pin=4"
	has /display@a 'enable-gpios=4 1'
}

the_modules_parameters_work_on_both_buses() {
	local all=speed=100000,label=top,brightness=0,retain,reset_pin=5
	local expected=(label=top default-brightness=0 retain-state-shutdown= 'reset-gpios=5 0')

	merge pi.dtb ltm8522
	has "$SPI0"/display@0 spi-max-frequency=500000 reset-gpios=absent
	merge pi.dtb "ltm8522,$all"
	has "$SPI0"/display@0 "${expected[@]}" spi-max-frequency=100000
	merge pi.dtb "ltm8522,gpio,data_pin=2,clock_pin=3,enable_pin=4,$all"
	has /display@2 "${expected[@]}" 'data-gpios=2 0' 'clock-gpios=3 0' 'enable-gpios=4 1'
}

each_chip_select_replaces_its_own_spidev() {
	merge pi.dtb "$1,spi0-1"
	has "$SPI0"/display@1 reg=1
	has "$SPI0"/spidev@0 status=absent
	has "$SPI0"/spidev@1 status=disabled
	merge pi.dtb "$1,spi1-0"
	has spi1/display@0 reg=0
	has spi1 status=okay
	has spi1/spidev@0 status=disabled
	has "$SPI0"/spidev@0 status=absent
}

# muxes BUS PINS FUNCTION: it is on, with that group of pins.
muxes() {
	local group=/soc/gpio@7e200000/tb627xx-$1-pins bus=${1^^}

	has "${!bus}" status=okay pinctrl-names=default "pinctrl-0=$(fdtget tree.dtb "$group" phandle)"
	has "$group" "brcm,pins=$2" "brcm,function=$3"
}

each_bus_works_on_debians_own_tree() {
	merge debian.dtb "$1,gpio"
	has /display@a 'data-gpios=10 0'
	has "$SPI0" status=disabled
	merge debian.dtb "$1,upstream-spi0-0"
	has "$SPI0"/display@0 reg=0
	muxes spi0 '9 10 11' 4
	merge tree.dtb "$1,upstream-spi0-1"
	has "$SPI0"/display@1 reg=1
	muxes spi0 '9 10 11' 4
	merge debian.dtb "$1,upstream-spi1-0"
	has "$SPI1"/display@0 reg=0
	has "$SPI1" 'cs-gpios=18 1'
	has "$SPI0" status=disabled
	muxes spi1 '19 20 21' 3
}

force_reaches_both_buses() {
	merge pi.dtb "$1,gpio"
	has /display@a linux,force-pins=absent
	merge pi.dtb "$1,gpio,force"
	has /display@a linux,force-pins=
	merge pi.dtb "$1,force"
	has "$SPI0"/display@0 linux,force-pins=
}

a_parameter_that_is_off_changes_nothing() {
	local base line

	while read -r base line; do
		merge "$base.dtb" "$1${line:+,$line}"
		dtc -q tree.dtb >expected
		for off in "${line:+$line,}gpio=off" "gpio=0${line:+,$line}" \
			"spi0-1=off,spi1-0=no,upstream-spi0-0=false,upstream-spi0-1=0${line:+,$line}"; do
			merge "$base.dtb" "$1,$off"
			dtc -q tree.dtb | diff expected -
		done
	done <<-'END'
		pi
		pi spi0-1
		pi spi1-0
		debian upstream-spi0-0
	END
}

pwm_reaches_both_buses() {
	local pwm=/soc/pwm@7e20c000 pins=/soc/gpio@7e200000/tb627xx-pwm-pins

	merge pi.dtb "$1,pwm=off"
	has "$SPI0"/display@0 pwms=absent
	has "$pins" brcm,pins=absent
	merge pi.dtb "$1,pwm,brightness=9"
	has "$SPI0"/display@0 "pwms=$(fdtget tree.dtb "$pwm" phandle) 0 1000000 0" default-brightness=9
	merge debian.dtb "$1,pwm,gpio"
	has /display@a "pwms=$(fdtget tree.dtb "$pwm" phandle) 0 1000000 0"
	has "$pwm" status=okay "pinctrl-0=$(fdtget tree.dtb "$pins" phandle)"
	has "$pins" brcm,pins=12 brcm,function=4
}

zones_reach_both_buses() {
	merge pi.dtb "$1"
	has "$SPI0"/display@0 toshiba,zone-widths=absent
	merge pi.dtb "$1,zone2=1,zone0=2"
	has "$SPI0"/display@0 'toshiba,zone-widths=2 0 1'
	merge pi.dtb "$1,gpio,zone0=1,zone1=2,zone2=3,zone3=4,zone4=5,zone5=1,zone6=2,zone7=3"
	has /display@a 'toshiba,zone-widths=1 2 3 4 5 1 2 3'
}

two_overlays_load_at_once() {
	merge pi.dtb tb62785,chips=2
	merge tree.dtb tb62785,spi0-1,load_pin=24
	merge tree.dtb tb62713,gpio,data_pin=17,clock_pin=27,load_pin=22
	merge tree.dtb ltm8522,gpio,data_pin=5,clock_pin=6
	has "$SPI0"/display@0 toshiba,chain-length=2 'load-gpios=25 0'
	has "$SPI0"/display@1 toshiba,chain-length=absent 'load-gpios=24 0'
	has /display@11 compatible=toshiba,tb62713
	has /display@5 compatible=liteon,ltm8522
}

the_manuals_overlay_lines_apply() {
	local line count=0

	while read -r line; do
		merge pi.dtb "${line#*=}"
		count=$((count + 1))
	done < <(grep -rhoE 'dtoverlay=(tb627|ltm8|mm545)[a-z0-9_,=-]*' "$ROOT/README.md" \
		"$ROOT"/Documentation/*.rst)
	between lines "$count" 3 99
}

# check_parts_with PARAMETER CASE
check_parts_with() {
	for overlay in $(parts_with "$1"); do
		check "$2" "$overlay"
	done
}

# Debian has no package of dtmerge, so it is the one thing that is not installed.
if command -v dtmerge >/dev/null; then
	check_parts_with chips the_toshiba_parameters_work_on_both_buses
	check_parts_with digits the_digit_parameters_work_on_both_buses
	check_parts_with enable_pin enable_pin_reaches_the_gpios
	check_parts_with rotate rotate_reaches_both_buses
	check_parts_with pwm pwm_reaches_both_buses
	check an_mm5451_has_five_digits_and_its_bus_to_itself
	check the_modules_parameters_work_on_both_buses
	for overlay in "${PARTS[@]}"; do
		[ "$overlay" = mm5451 ] || check each_chip_select_replaces_its_own_spidev "$overlay"
		check each_bus_works_on_debians_own_tree "$overlay"
		check zones_reach_both_buses "$overlay"
		check force_reaches_both_buses "$overlay"
	done
	check a_parameter_that_is_off_changes_nothing tb62785
	check a_parameter_that_is_off_changes_nothing mm5451
	check two_overlays_load_at_once
	check the_manuals_overlay_lines_apply
else
	ktap_skip "the overlays' parameters" "Raspberry Pi's dtmerge is not on PATH"
fi

ktap_finish
