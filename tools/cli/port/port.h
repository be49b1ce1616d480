/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PORT_H
#define PORT_H

#include "args/options.h"
#include "engine/bitbang.h"

/* The pins of a chain: real GPIO lines, or those of the model. */
struct port {
	struct tb627xx_bitbang pins;
	/* An update is complete. May be NULL. */
	void (*settled)(struct port *port);
	/* May be NULL: every transfer leaves the pins idle. Returns the exit status. */
	int (*close)(struct port *port);
};

/* Sets offsets[n] for each line n that is given. */
struct port *port_open_gpio(const struct options *options, int *offsets);
struct port *port_open_model(const struct options *options);

#endif /* PORT_H */
