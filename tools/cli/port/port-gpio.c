// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain's pins on real GPIOs
 */

#include <errno.h>
#include <linux/bits.h>
#include <linux/container_of.h>
#include <string.h>

#include "base/util.h"
#include "machine/raspberry-pi.h"
#include "port/in-use.h"
#include "port/port.h"

/* Outputs that one ioctl sets together: pins that follow each other. */
struct group {
	struct gpiod_chip *chip;
	struct gpio_request *request;
	unsigned int first;
	unsigned int count;
	unsigned int offsets[GPIO_MAX_PINS];
	unsigned int mask;
	bool posted;
};

struct gpio_port {
	struct port port;
	struct tb627xx_bitbang pins;
	struct group groups[NUM_PINS];
	unsigned int num_groups;
	unsigned int wired;
	unsigned int active_low;
	unsigned int levels;
	struct gpio_request *readback;
	struct gpio_request *posted;	/* any pins of the chip whose writes are posted */
};

static struct gpio_port *gpio_of(struct tb627xx_bitbang *pins)
{
	return container_of(pins, struct gpio_port, pins);
}

static int gpio_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	struct gpio_port *self = gpio_of(pins);
	unsigned int changed = (levels ^ self->levels) & self->wired;

	for (struct group *group = self->groups; changed; group++) {
		if (!(changed & group->mask))
			continue;

		if (gpio_set(group->request, (levels ^ self->active_low) >> group->first,
			     (changed & group->mask) >> group->first))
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

/* Busy-waits, since the shortest sleep would be a hundred times too long. */
static void gpio_wait(struct tb627xx_bitbang *pins, u32 ns)
{
	uint64_t end = now_ns() + ns;

	while (now_ns() <= end)
		;
}

/* Puts DATA in CLOCK's group, and every other pin in its own, to keep each bit's ioctls cheap. */
static void add_output(struct gpio_port *self, unsigned int index, struct pin pin)
{
	struct group *group = self->groups + self->num_groups;

	if (self->num_groups && index < TB627XX_PIN_STROBE && group[-1].chip == pin.chip)
		group--;
	else
		self->groups[self->num_groups++].first = index;

	self->wired |= BIT(index);
	group->mask |= BIT(index);
	group->chip = pin.chip;
	group->posted = pi_posts_writes(pin.chip_info);
	group->offsets[group->count++] = pin.offset;
}

static struct gpio_request *check(struct gpio_request *request)
{
	if (!request)
		fail("cannot take the GPIO lines: %s", errno != EINVAL ? strerror(errno) :
		     "one has another function, such as SPI; turn that off, use another line, or for SPI's pins use --spi");

	return request;
}

struct tb627xx_bitbang *port_take_pins(const struct options *options, const struct pin *pins)
{
	struct gpio_port *self = allocate(sizeof(*self));
	const struct pin *readback = &pins[PIN_READBACK];

	for (unsigned int i = 0; i < NUM_PINS; i++)
		if (pins[i].chip && i != PIN_READBACK)
			add_output(self, i, pins[i]);

	if (!options->chain.parts[0]->protocol->has_load)
		self->active_low = GENMASK(TB627XX_NUM_PINS - 1, TB627XX_PIN_STROBE);

	for (struct group *group = self->groups; group < self->groups + self->num_groups; group++) {
		group->request = check(gpio_request_outputs(group->chip, group->offsets,
							    group->count,
							    self->active_low >> group->first));

		/* Flush only posted writes, since it costs three more ioctls a frame. */
		if (group->posted) {
			self->posted = group->request;
			self->pins.flush = gpio_flush;
		}
	}

	if (readback->chip) {
		self->readback = check(gpio_request_input(readback->chip, readback->offset));
		self->pins.sense = gpio_sense;
	}
	self->pins.drive = gpio_drive;
	self->pins.wait = gpio_wait;

	return &self->pins;
}

struct port *port_open_gpio(const struct options *options, const struct pin *pins)
{
	const struct tb627xx_protocol *protocol = options->chain.parts[0]->protocol;
	struct gpio_port *self;

	in_use_check(options, pins, NULL, TAKER_COMMAND);
	self = gpio_of(port_take_pins(options, pins));

	/* Default to the chips' top speed: a system call for each edge is slow enough. */
	tb627xx_bitbang_init(&self->pins, protocol, options->hz ?: protocol->max_hz,
			     options_count_pins(options, TB627XX_PIN_DATA),
			     options_count_pins(options, TB627XX_PIN_STROBE));
	self->port.bus = &self->pins.bus;

	return &self->port;
}
