/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TB627XX_FONT_H
#define TB627XX_FONT_H

#include <linux/map_to_7segment.h>

/* Segments a, b, f and g. A map cannot change this. */
#define TB627XX_FONT_DEGREE	0x63
/* Segment d, for a point on a digit that has none. */
#define TB627XX_FONT_LOW_POINT	0x08

extern const struct seg7_conversion_map tb627xx_font;

#endif /* TB627XX_FONT_H */
