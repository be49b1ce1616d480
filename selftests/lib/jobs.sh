# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# After host.sh: running the command in a guest, which may pretend to be a real board.

. "$HARNESS/guest.sh"

begin() {
	guest_begin 6.12
	guest_programs 1
	touch "$GUEST/root/no-coldplug"
	KERNEL_ARGS+=' fw_devlink=off'
}

# unpack_tree FILE NAME: as folders and files, as sysfs has it, for "pretend NAME".
unpack_tree() {
	need perl
	mkdir -p "$GUEST/root/trees/$2"
	# shellcheck disable=SC2016 # Perl expands these
	env -C "$GUEST/root/trees/$2" perl -0777 -ne '
		my ($at, $strings) = unpack "x8 N N";
		while ((my $token = unpack "x$at N") != 9) {
			$at += 4;
			if ($token == 1) {
				my $name = unpack "x$at Z*";
				$at += length($name) + 4 & ~3;
				mkdir $name and chdir $name if length $name;
			} elsif ($token == 2) {
				chdir "..";
			} elsif ($token == 3) {
				my ($len, $name) = unpack "x$at N N";
				open my $file, ">", unpack "x" . ($strings + $name) . " Z*" or die;
				print $file substr $_, $at + 8, $len;
				$at += $len + 11 & ~3;
			}
		}' <"$1"
}

# Runs the job on standard input, and keeps the console in the file "console". In the job,
# "pretend NAME [GPIOCHIP=NODE]..." makes sysfs show that tree, and those chips as its nodes.
run_job() {
	cp "$ROOT/selftests/lib/ktap.sh" "$GUEST/root"
	cat >"$GUEST/root/job" <<-'END'
		set -e
		. /ktap.sh
		pretend() {
			umount /sys/firmware/devicetree/base /sys/bus/gpio/devices 2>/dev/null || :
			mount -o bind "/trees/$1" /sys/firmware/devicetree/base
			shift
			rm -rf /tmp/chips
			for chip in /sys/bus/gpio/devices/*; do
				mkdir -p "/tmp/chips/${chip##*/}"
				cp "$chip/dev" "/tmp/chips/${chip##*/}"
			done
			for chip; do
				ln -s "/sys/firmware/devicetree/base${chip#*=}" "/tmp/chips/${chip%%=*}/of_node"
			done
			mount -o bind /tmp/chips /sys/bus/gpio/devices
		}
	END
	cat >>"$GUEST/root/job"
	guest_run 400 >console || fail "$(tail -n 40 console)"
}

# said KEY: the rest of the console's lines that start with "KEY: ".
said() {
	sed -n "s/^$1: //p" console
}
