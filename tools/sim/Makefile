# SPDX-License-Identifier: GPL-2.0-only
# For kselftest, which builds this folder as drivers/tb627xx/driver/sim.

KDIR ?= $(if $(O),$(O),$(abspath ../../../../../../..))

.PHONY: modules clean
modules clean:
	$(MAKE) -C $(KDIR) O=$(KDIR) M=$(CURDIR) $@
