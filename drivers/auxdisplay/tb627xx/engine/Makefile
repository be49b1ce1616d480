# SPDX-License-Identifier: GPL-2.0-only
#
# The engine has no locks, I/O, allocation or clock of its own. The driver and
# the tb627xx command both build it from this list.

tb627xx-engine := bitbang.o chain.o chip.o count.o ltm8522.o segments.o text.o toshiba.o \
		  unicode.o window.o
