# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: the in-tree Makefile, with the choices of Kconfig made here.

ifeq ($(wildcard $(srctree)/include/linux/cleanup.h),)
$(error tb627xx needs linux/cleanup.h, which is in Linux 6.1.79 and later 6.1, and from 6.5)
endif

CONFIG_TB627XX := m
CONFIG_TB627XX_GPIO := m
CONFIG_TB627XX_SPI := $(if $(CONFIG_SPI_MASTER),m)
CONFIG_TB627XX_LINEDISP :=

driver := drivers/auxdisplay/tb627xx
include $(src)/$(driver)/Makefile
$(foreach m,core gpio spi,$(eval tb627xx-$m-y := $(addprefix $(driver)/,$(tb627xx-$m-y))))

ccflags-y := -DTB627XX_OUT_OF_TREE
include $(src)/$(driver)/compat.mk

# The simulator and the tests' helper modules
ifneq ($(TB627XX_SIM),)
obj-m += tools/sim/
endif
