# SPDX-License-Identifier: GPL-2.0-only
# The programs. Run from the top folder; they are built in $(O).

.DEFAULT_GOAL := all
O ?= build/tools
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)

include tools/toolchain.mk

DRIVER := drivers/auxdisplay/tb627xx
include $(DRIVER)/engine/Makefile
# glibc has 64-bit time on a 32-bit machine only if asked. libgpiod 1.6 may have been built
# without, so its calls that take a struct timespec must not be used.
FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 \
	-DVERSION='"$(VERSION)"' -Itools/include -iquote $(DRIVER) -iquote tools -iquote tools/cli \
	-Wall -Wextra -Wshadow -Wmissing-prototypes -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers $(GPIOD_CFLAGS)

ENGINE := $(tb627xx-engine:%.o=$(DRIVER)/engine/%.c)
MODEL := $(addprefix tools/model/,chain.c chips.c pins.c)
DRAW := tools/view/draw.c tools/view/face.c tools/view/font.c
GPIO := tools/cli/gpio/libgpiod$(GPIOD_API).c
CLI := $(filter-out tools/cli/gpio/libgpiod%,$(wildcard tools/cli/*.c tools/cli/*/*.c))
RIG := selftests/engine/ktap.c selftests/engine/rig.c $(ENGINE) $(MODEL)
RULES := $(wildcard selftests/engine/rules/*.c)
HELPERS := $(filter-out files replay,$(basename $(notdir $(wildcard selftests/helpers/*.c))))

objects = $(patsubst %.c,$(O)/obj/%.o,$1)

.PHONY: all guest host-tests fuzzers print-flags print-engine
all: $(O)/tb627xx $(O)/tb627xx-view
guest: all $(addprefix $(O)/tb627xx-,bench plain play $(HELPERS))
host-tests: all $(O)/replay \
	$(patsubst selftests/engine/%.c,$(O)/%,$(wildcard selftests/engine/test-*.c))
fuzzers: $(patsubst selftests/fuzz/%.c,$(O)/fuzz-%,$(wildcard selftests/fuzz/*.c))

print-flags:
	@echo $(FLAGS)
print-engine:
	@echo $(ENGINE)

LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/tb627xx: $(call objects,$(CLI) $(GPIO) $(ENGINE) $(MODEL) $(DRAW))
	$(LINK) $(GPIOD_LIBS) $(LDLIBS)
$(O)/tb627xx-view: $(call objects,tools/view/main.c $(DRAW) $(MODEL))
	$(LINK)
$(O)/tb627xx-plain: $(call objects,selftests/bench/plain.c tools/cli/base/util.c \
	tools/cli/base/escape.c $(GPIO))
	$(LINK) $(GPIOD_LIBS) $(LDLIBS)
$(O)/tb627xx-bench: $(call objects,selftests/bench/bench.c selftests/helpers/files.c)
	$(LINK)
$(O)/tb627xx-%: $(call objects,selftests/helpers/%.c selftests/helpers/files.c)
	$(LINK)
$(O)/replay: $(call objects,selftests/helpers/replay.c $(MODEL))
	$(LINK)
$(O)/test-%: $(call objects,selftests/engine/test-%.c $(RIG))
	$(LINK)
$(O)/test-cut: $(call objects,selftests/engine/test-cut.c $(RIG))
	$(LINK) -Wl,--wrap=tb627xx_window_glyph,--wrap=tb627xx_window_after
$(O)/fuzz-%: $(call objects,selftests/fuzz/%.c tools/cli/args/spec.c tools/cli/input/reader.c \
	tools/cli/input/escapes.c tools/cli/number/decimal.c tools/cli/args/outputs.c \
	tools/cli/args/duration.c $(ENGINE))
	$(LINK) -fsanitize=fuzzer
$(O)/test-simulation $(O)/fuzz-steps: $(call objects,selftests/engine/simulation.c $(RULES) $(RIG))
$(O)/tb627xx-play: $(call objects,selftests/engine/play.c selftests/helpers/files.c $(RULES) $(RIG) \
	$(addprefix tools/cli/,sysfs/describe.c sysfs/attributes.c sysfs/chains.c sysfs/permissions.c \
	args/outputs.c args/spec.c base/escape.c base/util.c base/wait.c))
	$(LINK)

$(O)/obj/%.o: %.c tools/Makefile dkms.conf $(O)/settings
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

.SECONDARY:
-include $(shell find $(O) -name '*.d' 2>/dev/null)
