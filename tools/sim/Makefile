# SPDX-License-Identifier: GPL-2.0-only

obj-m := tb627xx-sim.o
obj-$(if $(CONFIG_SPI_MASTER),m) += tb627xx-bare.o
obj-$(if $(CONFIG_OF_OVERLAY),m) += tb627xx-overlay.o

tb627xx-sim-y := debugfs.o gpio.o main.o ../model/chain.o ../model/chips.o ../model/pins.o
tb627xx-sim-$(CONFIG_SPI_MASTER) += spi.o
tb627xx-bare-y := bare.o
tb627xx-overlay-y := overlay.o
