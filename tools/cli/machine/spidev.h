/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What sysfs says of a spidev. A device is its folder there, of PATH_MAX bytes.
 */
#ifndef MACHINE_SPIDEV_H
#define MACHINE_SPIDEV_H

#include <stdbool.h>

/* Finds the device of the file @path, or exits. */
void spidev_find(const char *path, char *device);
/* Whether the device tree inverts the chip select of the file @path. */
bool spidev_has_cs_high(const char *path);
/*
 * Calls @visit for each other device on its wires, through any mux, with the name of
 * its driver: "" if it has none.
 */
void spidev_each_neighbour(const char *device,
			   void (*visit)(const char *other, const char *driver, const void *data),
			   const void *data);

#endif /* MACHINE_SPIDEV_H */
