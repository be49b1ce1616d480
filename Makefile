# SPDX-License-Identifier: GPL-2.0-only

KVER ?= $(shell uname -r)
# KERNEL_SRC is Yocto's name. There the kernel's configuration is apart, in O or KBUILD_OUTPUT.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KVER)/build)
KERNEL_BUILD = $(dir $(wildcard $(addsuffix /Makefile,$(or $(O),$(KBUILD_OUTPUT)))))
PREFIX ?= /usr/local
OVERLAYS := $(patsubst dts/%-overlay.dts,build/dts/%.dtbo,$(wildcard dts/*-overlay.dts))

# Export the demo's variables as they were typed: make must not expand them, even in MAKEFLAGS.
TYPED := $(foreach name,TEXT CHAIN,$(if $(filter undefined,$(origin $(name))),,$(name)))
$(foreach name,$(TYPED),$(eval override export $(name) := $$(value $(name))))
MAKEOVERRIDES := $(if $(strip $(TYPED)),,$(MAKEOVERRIDES))

define HELP
make demo             boot an emulated board with the driver and simulated chips (TEXT, CHAIN)
make modules          the kernel modules (KDIR, ARCH, CROSS_COMPILE; SIM=1 adds the simulator)
make modules_install  install those, without DKMS (INSTALL_MOD_PATH)
make tools            the tb627xx command, in build/tools (CROSS_COMPILE, CC, CFLAGS, PKG_CONFIG)
make dtbs             the overlays, in build/dts
make install          all three, the modules through DKMS (DESTDIR, PREFIX, KVER)
make uninstall        undo that
make deb              Debian packages, in build/deb
make intree KSRC=...  copy the driver into a kernel source tree
make test             the tests; MATRIX=1 adds other kernels, machines and the packages
make test-install     install, upgrade and remove in clean Debian 12 and 13 systems (needs root)
make lint             checkpatch, shellcheck, sparse, W=1, clang-tidy, flake8 and mypy
make bench            frames, time and memory
make docs             the manual, in build/docs
make clean            remove what was built here; the cache stays
endef
export HELP

.PHONY: all help demo modules modules_install tools dtbs install uninstall deb intree test \
	test-install lint bench docs clean

all: $(if $(KERNEL_SRC),modules,tools dtbs)

help:
	@printf '%s\n' "$$HELP"

demo:
	@tools/qemu/demo

modules modules_install:
	@packaging/check-headers '$(or $(KERNEL_BUILD),$(KDIR))' '$(or $(KERNEL_VERSION),$(KVER))' \
		'GPIOLIB LEDS_CLASS'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' TB627XX_SIM=$(SIM) $@

tools:
	@packaging/need-tools command
	@$(MAKE) --no-print-directory -f tools/Makefile

dtbs: $(OVERLAYS)

build/dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	dts/compile $< $@

# For "make -j all install"
install: | $(filter all tools,$(MAKECMDGOALS))
modules_install: | $(filter all modules,$(MAKECMDGOALS))

install uninstall:
	@DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' KVER='$(if $(filter file,$(origin KVER)),,$(KVER))' \
		packaging/install $@

deb:
	@packaging/deb

intree:
	@packaging/intree '$(KSRC)'

test:
	@selftests/run test $(if $(MATRIX),matrix)

test-install:
	@selftests/run install

lint:
	@tools/lint/run

bench: export BOOT_ARGS =
bench:
	@TREE=bench.dts tools/qemu/selftest 6.12 bench.sh
	@TREE=bench.dts tools/qemu/selftest 6.12 growth.sh
	@tools/qemu/selftest 6.12 timing.sh
	@ONLY='time free' tools/qemu/selftest 6.12 waits.sh
	@ONLY=allocates tools/qemu/selftest 6.12 trace.sh

docs:
	@tools/shell/need python3-sphinx
	/usr/bin/python3 -m sphinx -q -W -n -b html -C -D project=tb627xx -D highlight_language=none \
		-D html_show_copyright=0 Documentation build/docs

clean:
	rm -rf build Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) \
		-exec rm {} +
