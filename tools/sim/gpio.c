// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulated board's GPIO controllers
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "sim.h"

/* How fast the Raspberry Pi 5's RP1 works off the writes that have queued up. */
#define SIM_POSTED_NS	50

static int sim_gpio_set_many(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	struct sim *sim = gpiochip_get_data(gc);
	unsigned int line;

	if (gc->can_sleep)
		usleep_range(1, 2);

	guard(spinlock_irqsave)(&sim->lock);

	sim->calls++;
	if (*mask & *levels & BIT(MODEL_CLOCK) && sim_must_fail(sim))
		return -EIO;
	if (*mask & BIT(MODEL_RESET) && sim->reset_fails[test_bit(MODEL_RESET, levels)])
		return -EIO;

	if (sim->unflushed)
		sim->fixed_ns = sim->edge_ns + SIM_POSTED_NS;
	for_each_set_bit(line, mask, SIM_LINES)
		sim_drive(sim, line, test_bit(line, levels));
	/* Time a write that makes no edge too, or the next one would bunch up with an old edge. */
	if (sim->posted)
		sim->edge_ns = sim_now(sim);
	sim->fixed_ns = 0;
	sim->unflushed = sim->posted;

	return 0;
}

static int sim_gpio_set_one(struct gpio_chip *gc, unsigned int line, int level)
{
	unsigned long mask = line < SIM_LINES ? BIT(line) : 0, levels = level ? mask : 0;

	return sim_gpio_set_many(gc, &mask, &levels);
}

#define SIM_SET_CAN_FAIL	__same_type(((struct gpio_chip *)0)->set, &sim_gpio_set_one)

/* For kernels before 6.17, whose setters have no way to report an error. */
static void sim_gpio_set(struct gpio_chip *gc, unsigned int line, int level)
{
	sim_gpio_set_one(gc, line, level);
}

static void sim_gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *levels)
{
	sim_gpio_set_many(gc, mask, levels);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(gc);

	guard(spinlock_irqsave)(&sim->lock);

	sim->unflushed = false;

	if (line == SIM_DATA_OUT)
		return model_data_out(&sim->model);

	return line < SIM_LINES && test_bit(line, &sim->levels);
}

/* What a strict pin controller answers for a pin that has another function. */
static int sim_gpio_request(struct gpio_chip *gc, unsigned int line)
{
	u32 muxed = U32_MAX;

	fwnode_property_read_u32(gc->fwnode, "muxed-line", &muxed);

	return line == muxed ? -EINVAL : 0;
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	return 0;
}

static int sim_gpio_direction(struct gpio_chip *gc, unsigned int line)
{
	return line == SIM_DATA_OUT ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

int sim_add_gpio(struct sim *sim, struct fwnode_handle *node)
{
	bool modules = model_has_start_bit(sim->model.chips[0].part);
	u32 lines = SIM_OWN + (modules ? sim->model.num_chips - 1 : 0);
	struct gpio_chip *gc;

	gc = devm_kzalloc(sim->dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	if (fwnode_property_read_string(node, "label", &gc->label))
		gc->label = fwnode_get_name(node);
	gc->parent = sim->dev;
	gc->fwnode = node;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	fwnode_property_read_u32(node, "ngpios", &lines);
	gc->ngpio = lines;
	gc->can_sleep = fwnode_property_present(node, "sleeps");
	gc->request = sim_gpio_request;
	gc->get_direction = sim_gpio_direction;
	gc->direction_input = sim_gpio_input;
	gc->direction_output = sim_gpio_set_one;
	gc->get = sim_gpio_get;
	gc->set = __builtin_choose_expr(SIM_SET_CAN_FAIL, sim_gpio_set_one, sim_gpio_set);
	gc->set_multiple = __builtin_choose_expr(SIM_SET_CAN_FAIL, sim_gpio_set_many,
						 sim_gpio_set_multiple);

	return devm_gpiochip_add_data(sim->dev, gc, sim);
}
