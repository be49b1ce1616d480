# SPDX-License-Identifier: GPL-2.0-only
# For kselftest, which builds this folder as drivers/tb627xx/driver/sim.

kernel-source := $(abspath ../../../../../../..)
KDIR ?= $(or $(O),$(kernel-source))

# "make kselftest-*" in Linux 6.12 exports this. Kbuild would then ignore M=, and build or
# clean the kernel itself.
unexport sub_make_done

.PHONY: modules clean
modules:
	$(MAKE) -C $(KDIR) O=$(KDIR) M=$(CURDIR) $@

# This needs no configuration, and kselftest does not make O absolute for it.
clean:
	$(MAKE) -C $(kernel-source) O=$(kernel-source) M=$(CURDIR) $@
	$(RM) ../model/*.o ../model/.*.cmd
