// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires between the simulated board's controllers and its chips
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/timekeeping.h>

#include "sim.h"

void sim_drive(struct sim *sim, unsigned int line, bool level)
{
	struct model *model = &sim->model;
	u32 frames = model->counts.frames;
	unsigned int chip;
	u64 now;

	__assign_bit(line, &sim->levels, level);
	if (line >= MODEL_PINS || model->level[line] == level)
		return;

	if (line == MODEL_VDD && !level)
		sim->power_cuts++;

	now = ktime_get_ns();
	model_set_pin(model, line, level, sim->spi_ns ?: now + sim->skew_ns);
	if (model->counts.frames == frames)
		return;

	sim->last_latch_ns = now;
	for (chip = model->num_chips; chip && sim->log_len < ARRAY_SIZE(sim->log); chip--)
		sim->log[sim->log_len++] = model_word(model, chip - 1);
}

bool sim_must_fail(struct sim *sim)
{
	struct sim_failure *failure = &sim->failure;

	if (!failure->count)
		return false;
	if (failure->skip) {
		failure->skip--;
		return false;
	}
	failure->count--;

	return true;
}
