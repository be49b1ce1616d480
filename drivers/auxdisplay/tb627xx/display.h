/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the core share
 */
#ifndef TB627XX_DISPLAY_H
#define TB627XX_DISPLAY_H

#include <linux/leds.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <uapi/linux/uleds.h>

#include "engine/chain.h"
#include "engine/window.h"

struct attribute_group;
struct device;
struct fwnode_handle;
struct gpio_desc;
struct regulator;
struct tb627xx_linedisp;

#define TB627XX_NUM_SUPPLIES	2

/* The longest label whose LED names still fit, and the longest name made of it. */
#define TB627XX_MAX_LABEL	(LED_MAX_NAME_SIZE - sizeof(".255::backlight"))
#define TB627XX_NAME_SIZE	(TB627XX_MAX_LABEL + sizeof(".255"))

/**
 * struct tb627xx_line - a device of the auxdisplay class: the whole chain, or one chip
 * @node: in the display's lines
 * @display: its owner
 * @chip: NULL for the whole chain
 * @dev: the class device
 * @backlight: its brightness field is the wanted duty; triggers set it with no lock
 * @linedisp: the chip's device in the line-display core, if any
 * @window: its text and cells
 * @message: as written; the window's glyphs follow in the same allocation
 * @message_len: in bytes
 * @mode: as last written
 * @scroll_step_ms: 0 for never
 * @next_step: in jiffies
 */
struct tb627xx_line {
	struct list_head node;
	struct tb627xx_display *display;
	struct tb627xx_chip *chip;
	struct device *dev;
	struct led_classdev backlight;
	struct tb627xx_linedisp *linedisp;
	struct tb627xx_window window;
	char *message;
	size_t message_len;
	enum tb627xx_mode mode;
	unsigned int scroll_step_ms;
	unsigned long next_step;
};

/**
 * struct tb627xx_blink - the rhythm of a LED, and where it is in it
 * @on_ms: 0 if it does not blink
 * @off_ms: the other half of the period
 * @lit: it is on
 * @next: when that changes, in jiffies
 */
struct tb627xx_blink {
	unsigned int on_ms;
	unsigned int off_ms;
	bool lit;
	unsigned long next;
};

/**
 * struct tb627xx_led - one output as a LED
 * @node: in the display's leds
 * @display: its owner
 * @chip: whose output it is
 * @output: digit * 8 + segment
 * @fwnode: its led@N node
 * @cdev: its brightness field is the wanted state; triggers set it with no lock
 * @on_ms: the wanted rhythm, also set with no lock; 0 for none
 * @off_ms: likewise
 * @blink: the rhythm in use, under the display's lock
 */
struct tb627xx_led {
	struct list_head node;
	struct tb627xx_display *display;
	struct tb627xx_chip *chip;
	unsigned int output;
	struct fwnode_handle *fwnode;
	struct led_classdev cdev;
	unsigned int on_ms;
	unsigned int off_ms;
	struct tb627xx_blink blink;
};

/**
 * struct tb627xx_display - one chain and all that is registered for it
 * @dev: the bus device
 * @bus: the way to the chips
 * @label: from the firmware, or NULL
 * @retain_at_shutdown: stay lit
 * @supplies: in the order to enable them; NULL where there is none
 * @reset: may be NULL
 * @whole: the line of the whole chain
 * @lines: @whole, then a line for each chip by position
 * @leds: the single LEDs
 * @tick_work: scrolls, blinks and refreshes
 * @kick_work: sends what was changed from atomic context
 * @lock: serialises updates
 * @chain: the chips
 * @powered: the supplies are on
 * @running: updates may be sent
 * @failing: the last update failed
 * @refresh_ms: 0 for never
 * @next_refresh: in jiffies
 */
struct tb627xx_display {
	struct device *dev;
	struct tb627xx_bus *bus;
	const char *label;
	bool retain_at_shutdown;
	struct regulator *supplies[TB627XX_NUM_SUPPLIES];
	struct gpio_desc *reset;
	struct tb627xx_line *whole;
	struct list_head lines;
	struct list_head leds;
	struct delayed_work tick_work;
	struct delayed_work kick_work;

	struct mutex lock; /* the bus, the rest of this, and each line's text and mode */
	struct tb627xx_chain chain;
	bool powered;
	bool running;
	bool failing;
	unsigned int refresh_ms;
	unsigned long next_refresh;
};

/* firmware.c */
int tb627xx_read_firmware(struct tb627xx_display *display, const struct tb627xx_part *part);

/* line.c; the display's lock must be held, except to create the lines */
int tb627xx_lines_create(struct tb627xx_display *display);
void tb627xx_line_take(struct tb627xx_line *line);
void tb627xx_line_set_mode(struct tb627xx_line *line, enum tb627xx_mode mode);
int tb627xx_line_set_message(struct tb627xx_line *line, const char *text, size_t len);

/* update.c; the display's lock must be held, except for the first three */
void tb627xx_update_init(struct tb627xx_display *display);
void tb627xx_update_cancel(struct tb627xx_display *display);
void tb627xx_kick(struct tb627xx_display *display);
void tb627xx_schedule(struct tb627xx_display *display);
int tb627xx_update(struct tb627xx_display *display);
int tb627xx_count_chips(struct tb627xx_display *display);

/* power.c */
int tb627xx_power_init(struct tb627xx_display *display);
void tb627xx_power_down(void *data);

/* class.c, sysfs.c */
int tb627xx_class_add(struct tb627xx_display *display);
extern const struct attribute_group *tb627xx_line_groups[];

/* leds.c */
int tb627xx_leds_add(struct tb627xx_display *display);
void tb627xx_leds_collect(struct tb627xx_display *display);

/* blink.c */
int tb627xx_blink_set(struct led_classdev *cdev, unsigned long *on_ms, unsigned long *off_ms);
bool tb627xx_led_lit(struct tb627xx_led *led, unsigned long now);

/* linedisp.c */
#ifdef CONFIG_TB627XX_LINEDISP
int tb627xx_linedisp_add(struct tb627xx_display *display);
void tb627xx_linedisp_collect(struct tb627xx_display *display);
void tb627xx_linedisp_stop(struct tb627xx_line *line);
#else
static inline int tb627xx_linedisp_add(struct tb627xx_display *display) { return 0; }
static inline void tb627xx_linedisp_collect(struct tb627xx_display *display) { }
static inline void tb627xx_linedisp_stop(struct tb627xx_line *line) { }
#endif

#endif /* TB627XX_DISPLAY_H */
