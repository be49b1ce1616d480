// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain's pins on real GPIO lines
 */

#include <errno.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <string.h>

#include "base/util.h"
#include "gpio/pins.h"
#include "gpio/raspberry-pi.h"
#include "port/port.h"

/* Outputs that one ioctl sets together. */
struct group {
	struct gpiod_chip *chip;
	struct gpio_request *request;
	unsigned int count;
	unsigned int offsets[GPIO_MAX_LINES];
	unsigned int mask;
	u8 packed[BIT(NUM_PINS)];	/* from a bit for each pin to one for each of its lines */
	bool posted;
};

struct gpio_port {
	struct port port;
	struct group groups[NUM_PINS];
	unsigned int num_groups;
	unsigned int wired;
	unsigned int active_low;
	unsigned int levels;
	struct gpio_request *readback;
	struct gpio_request *posted;	/* any lines of the chip whose writes are posted */
};

static struct gpio_port *gpio_of(struct tb627xx_bitbang *pins)
{
	return container_of(pins, struct gpio_port, port.pins);
}

static int gpio_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	struct gpio_port *self = gpio_of(pins);
	unsigned int changed = (levels ^ self->levels) & self->wired;

	for (struct group *group = self->groups; changed; group++) {
		if (!(changed & group->mask))
			continue;

		if (gpio_set(group->request, group->packed[levels ^ self->active_low],
			     group->packed[changed]))
			return -errno;
		self->levels ^= changed & group->mask;
		changed &= ~group->mask;
	}

	return 0;
}

static void gpio_flush(struct tb627xx_bitbang *pins)
{
	gpio_get(gpio_of(pins)->posted);
}

static int gpio_sense(struct tb627xx_bitbang *pins)
{
	int level = gpio_get(gpio_of(pins)->readback);

	return level < 0 ? -errno : level;
}

/* The shortest sleep would be a hundred times too long. */
static void gpio_wait(struct tb627xx_bitbang *pins, u32 ns)
{
	uint64_t end = now_ns() + ns;

	while (now_ns() <= end)
		;
}

/* DATA joins CLOCK, which is first. Any other line would only make each bit's ioctls dearer. */
static void add_output(struct gpio_port *self, unsigned int index, struct pin pin)
{
	struct group *group = self->groups;

	if (index != TB627XX_PIN_DATA || group->chip != pin.chip)
		group += self->num_groups++;

	self->wired |= BIT(index);
	group->mask |= BIT(index);
	group->chip = pin.chip;
	group->posted = pi_posts_writes(pin.chip_info);
	for (unsigned int levels = 0; levels < BIT(NUM_PINS); levels++)
		group->packed[levels] |= (levels >> index & 1) << group->count;
	group->offsets[group->count++] = pin.offset;
}

static struct gpio_request *check(struct gpio_request *request)
{
	if (!request)
		fail("cannot take the GPIO lines: %s", errno != EINVAL ? strerror(errno) :
		     "one has another function, such as SPI; turn that off, or use another line");

	return request;
}

struct port *port_open_gpio(const struct options *options, int *offsets)
{
	struct gpio_port *self = allocate(sizeof(*self));
	struct pin pins[NUM_PINS], *readback = &pins[PIN_READBACK];

	pins_find(options, pins);
	for (unsigned int i = 0; i < NUM_PINS; i++) {
		if (pins[i].chip)
			offsets[i] = (int)pins[i].offset;
		if (pins[i].chip && i != PIN_READBACK)
			add_output(self, i, pins[i]);
	}

	if (!options->chain.parts[0]->protocol->has_load)
		self->active_low = BIT(TB627XX_PIN_STROBE);

	for (struct group *group = self->groups; group < self->groups + self->num_groups; group++)
		group->request = check(gpio_request_outputs(group->chip, group->offsets,
							    group->count,
							    group->packed[self->active_low]));

	/* Only where it is needed: it is three more ioctls a frame. */
	for (struct group *group = self->groups; group < self->groups + self->num_groups; group++) {
		if (group->posted) {
			self->posted = group->request;
			self->port.pins.flush = gpio_flush;
		}
	}

	if (readback->chip) {
		self->readback = check(gpio_request_input(readback->chip, readback->offset));
		self->port.pins.sense = gpio_sense;
	}
	self->port.pins.drive = gpio_drive;
	self->port.pins.wait = gpio_wait;

	return &self->port;
}
