# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Running $SYSTEM, a copy of what ./debian has built in $DEBIAN: as a container at full speed,
# or as a guest on one of its own kernels. Either way its systemd runs the script /srv/job, and
# ends. All this needs root.

# What systemd, dpkg and the tests need. The container cannot set the clock or load a module.
CAPABILITIES=(chown dac_override dac_read_search fowner fsetid kill net_admin setfcap setgid
	setpcap setuid sys_admin sys_chroot sys_ptrace)
JOB_SECONDS=3600

debian_unpack() {
	local path=/srv/bin:/usr/lib/ccache:/usr/local/bin:/usr/sbin:/usr/bin kernel

	mkdir "$SYSTEM"
	tar -C "$SYSTEM" --numeric-owner --exclude='./dev/*' -xf "$DEBIAN/root.tar"
	mkdir -p "$SYSTEM"/{srv/pool,var/cache/ccache}
	cp "$DEBIAN/kernels" "$SYSTEM/srv"
	echo 'deb [trusted=yes] file:/srv/pool ./' >"$SYSTEM/etc/apt/sources.list"
	tr -d - </proc/sys/kernel/random/uuid >"$SYSTEM/etc/machine-id"

	# DKMS builds for the kernel that uname names, which must be the system's own.
	read -r kernel _ <"$DEBIAN/kernels"
	mkdir "$SYSTEM/srv/bin"
	cat >"$SYSTEM/srv/bin/uname" <<-END
		#!/bin/sh
		[ "\$*" != -r ] || [ ! -e /run/systemd/container ] || exec echo "\${RUNNING:-$kernel}"
		exec /usr/bin/uname "\$@"
	END
	chmod +x "$SYSTEM/srv/bin/uname"

	# The same sources are compiled many times.
	printf '%s\n' cache_dir=/var/cache/ccache hash_dir=false max_size=1G \
		sloppiness=include_file_ctime,include_file_mtime >"$SYSTEM/etc/ccache.conf"
	echo "DPkg::Path \"$path\";" >"$SYSTEM/etc/apt/apt.conf.d/path"

	cat >"$SYSTEM/etc/systemd/system/job.service" <<-END
		[Unit]
		SuccessAction=exit-force
		FailureAction=exit-force
		[Service]
		Environment=PATH=$path
		ExecStart=/bin/sh -c 'exec /bin/sh /srv/job >>\$\${JOB_OUTPUT} 2>&1'
		PassEnvironment=JOB_OUTPUT
		IgnoreSIGPIPE=no
	END
}

# debian_contain LOG
debian_contain() {
	local cgroup

	need bubblewrap
	cgroup=$(findmnt --first-only --noheadings --output TARGET --types cgroup2) ||
		die "systemd needs a cgroup2 file system, and none is mounted"
	cgroup=$(mktemp -d "$cgroup$(sed -n 's/^0:://p' /proc/self/cgroup)/tb627xx.XXXXXX")
	mkdir -p "$CACHE/debian/ccache"
	: >"$1"
	# shellcheck disable=SC2094 # both append
	(
		echo $BASHPID >"$cgroup/cgroup.procs"
		exec timeout --foreground $JOB_SECONDS \
			setpriv --bounding-set "-all$(printf ',+%s' "${CAPABILITIES[@]}")" \
			bwrap --unshare-{pid,net,ipc,uts,cgroup} --as-pid-1 --die-with-parent --new-session \
			--bind "$SYSTEM" / --dev /dev --proc /proc --ro-bind /proc/sys /proc/sys \
			--ro-bind /sys /sys --bind "$cgroup" /sys/fs/cgroup --tmpfs /run \
			--ro-bind "$DEBIAN/pool" /srv/pool --bind "$CACHE/debian/ccache" /var/cache/ccache \
			--bind "$1" /run/log.txt --clearenv --setenv container bwrap \
			--setenv JOB_OUTPUT /run/log.txt /lib/systemd/systemd --unit job.service
	) </dev/null >>"$1" 2>&1 || :
	find "$cgroup" -depth -type d -delete
}

# debian_boot LOG: on the kernel $BOOTED, with two simulated chips. It writes to a copy of $SYSTEM.
debian_boot() {
	need acpica-tools e2fsprogs qemu-system-x86
	quietly iasl -p "$SYSTEM" "$HARNESS/debian.asl"
	# Debian 12's tiny-initramfs cannot load compressed modules.
	find "$SYSTEM/lib/modules/$BOOTED/kernel" -name '*.xz' -exec unxz {} +
	quietly chroot "$SYSTEM" depmod "$BOOTED"
	quietly chroot "$SYSTEM" mktirfs -o /boot/initrd -m no -M no \
		--include-modules=virtio_pci,virtio_blk,crc32c_generic,ext4 "$BOOTED"
	rm -f "$SYSTEM.disk"
	quietly mke2fs -q -t ext4 -O ^has_journal -d "$SYSTEM" "$SYSTEM.disk" 4G
	debian_boot_again "$1"
}

# debian_boot_again LOG: from the copy that the last boot has left, with the present job.
debian_boot_again() {
	quietly debugfs -w -f - "$SYSTEM.disk" <<<$'cd /srv\nrm job\n'"write \"$SYSTEM/srv/job\" job"
	timeout --foreground $JOB_SECONDS qemu-system-x86_64 -nodefaults -m 1024 -no-reboot \
		-display none -serial stdio -acpitable file="$SYSTEM.aml" \
		-drive if=virtio,format=raw,cache=unsafe,file="$SYSTEM.disk" \
		-kernel "$SYSTEM/boot/vmlinuz-$BOOTED" -initrd "$SYSTEM/boot/initrd" \
		-append 'console=ttyS0 panic=-1 quiet mitigations=off root=/dev/vda rw
			no_timer_check systemd.default_timeout_start_sec=600
			systemd.unit=job.service systemd.setenv=JOB_OUTPUT=/dev/console' \
		</dev/null 2>&1 | stdbuf -oL tr -d '\r' >"$1" || :
}
