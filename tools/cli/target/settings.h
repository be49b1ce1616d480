/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "args/options.h"

/* Changes @style as the options ask. */
void settings_apply(struct tb627xx_style *style, const struct options *options);
/* Writes the settings that were given, except the brightness, to the driver's display @name. */
void settings_write(const char *name, const struct options *options);
/* Reads the style of the driver's display @name. */
void settings_read(struct tb627xx_style *style, const char *name);

#endif /* SETTINGS_H */
