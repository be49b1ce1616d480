// SPDX-License-Identifier: GPL-2.0-only
/*
 * gpio.h on libgpiod 1.6
 */

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>

#include "base/util.h"
#include "gpio/gpio.h"

struct gpio_request {
	struct gpiod_line_bulk pins;
};

struct gpiod_chip *gpio_open(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!chip)
		return NULL;

	snprintf(info->name, sizeof(info->name), "%s", gpiod_chip_name(chip));
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_label(chip));
	info->num_pins = gpiod_chip_num_lines(chip);

	return chip;
}

int gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_pin_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip, offset);

	/* This is the first call that needs the old ioctls: opening a chip does not. */
	if (!line && errno == EINVAL && offset < gpiod_chip_num_lines(chip))
		fail("this kernel lacks CONFIG_GPIO_CDEV_V1, which libgpiod 1 needs; build tb627xx with libgpiod 2, or use the kernel driver");
	if (!line)
		return -1;

	snprintf(info->name, sizeof(info->name), "%s", gpiod_line_name(line) ?: "");
	snprintf(info->consumer, sizeof(info->consumer), "%s", gpiod_line_consumer(line) ?: "");
	info->used = gpiod_line_is_used(line);

	return 0;
}

static void unpack(int *values, unsigned int count, unsigned int levels)
{
	for (unsigned int i = 0; i < count; i++)
		values[i] = levels >> i & 1 ? 1 : 0;
}

static struct gpio_request *take(struct gpiod_chip *chip, const unsigned int *offsets,
				 unsigned int count, int type, unsigned int levels)
{
	struct gpiod_line_request_config config = { GPIO_CONSUMER, type, 0 };
	struct gpio_request *request = allocate(sizeof(*request));
	int values[GPIO_MAX_PINS];

	unpack(values, count, levels);
	if (!gpiod_chip_get_lines(chip, (unsigned int *)offsets, count, &request->pins) &&
	    !gpiod_line_request_bulk(&request->pins, &config, values))
		return request;

	free(request);

	return NULL;
}

struct gpio_request *gpio_request_outputs(struct gpiod_chip *chip, const unsigned int *offsets,
					  unsigned int count, unsigned int levels)
{
	return take(chip, offsets, count, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, levels);
}

struct gpio_request *gpio_request_input(struct gpiod_chip *chip, unsigned int offset)
{
	return take(chip, &offset, 1, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0);
}

int gpio_try(struct gpiod_chip *chip, unsigned int offset)
{
	struct gpio_request *request;

	request = take(chip, &offset, 1, GPIOD_LINE_REQUEST_DIRECTION_AS_IS, 0);
	if (!request)
		return -1;

	gpiod_line_release_bulk(&request->pins);
	free(request);

	return 0;
}

int gpio_set(struct gpio_request *request, unsigned int levels, unsigned int changed)
{
	int values[GPIO_MAX_PINS];

	unpack(values, request->pins.num_lines, levels);

	return gpiod_line_set_value_bulk(&request->pins, values);
}

int gpio_get(struct gpio_request *request)
{
	return gpiod_line_get_value(request->pins.lines[0]);
}
