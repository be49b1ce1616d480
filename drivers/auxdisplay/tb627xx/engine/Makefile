# SPDX-License-Identifier: GPL-2.0-only
#
# The engine has no locks, I/O, allocation or clock of its own. The driver and
# the tb627xx command both build it from this list.

tb627xx-engine := beat.o bitbang.o blink.o chain.o chip.o count.o cut.o engine.o font.o \
		  line.o pattern.o scroll.o segments.o startbit.o text.o toshiba.o unicode.o \
		  window.o wiring.o
