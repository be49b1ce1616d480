/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PORT_H
#define PORT_H

#include "args/options.h"
#include "engine/bitbang.h"
#include "gpio/pins.h"

/* The way to a chain: real GPIOs, a spidev, or the pins of the model. */
struct port {
	struct tb627xx_bus *bus;
	/* An update is complete. May be NULL. */
	void (*settled)(struct port *port);
	/* May be NULL: every transfer leaves the pins idle. Returns the exit status. */
	int (*close)(struct port *port);
};

struct port *port_open_gpio(const struct options *options, const struct pin *pins);
struct port *port_open_spi(const struct options *options, const struct pin *pins);
/* The model draws the colons of @chips. */
struct port *port_open_model(const struct options *options, const struct tb627xx_chip *chips);

/* Takes the pins that in_use_check() has passed, and makes no bus of them. */
struct tb627xx_bitbang *port_take_pins(const struct options *options, const struct pin *pins);

#endif /* PORT_H */
