/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of the core share
 */
#ifndef TB627XX_DISPLAY_H
#define TB627XX_DISPLAY_H

#include <linux/cleanup.h>
#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include <uapi/linux/uleds.h>

#include "engine/engine.h"

struct attribute_group;
struct device;
struct fwnode_handle;
struct gpio_desc;
struct kernfs_node;
struct pwm_device;
struct regulator;
struct tb627xx_counter;
struct tb627xx_linedisp;

#define TB627XX_NUM_SUPPLIES	2

/* The longest label whose LED names still fit, and the longest name made of it. */
#define TB627XX_MAX_LABEL	(LED_MAX_NAME_SIZE - sizeof(".255::backlight"))
#define TB627XX_NAME_SIZE	(TB627XX_MAX_LABEL + sizeof(".zone63"))

/**
 * struct tb627xx_text - a text that the engine is showing
 * @bytes: as written, or NULL; its glyphs follow in the same allocation
 * @len: the number of @bytes
 */
struct tb627xx_text {
	char *bytes;
	size_t len;
};

/**
 * struct tb627xx_device - a line of the engine, as a device of the auxdisplay class
 * @display: its owner
 * @line: its cells, and what they show
 * @chip: the chip that it is, or NULL
 * @zone: the number of the zone that it is, or a negative one
 * @dev: the class device; a zone of width 0 has none
 * @backlight: its brightness field is the wanted duty; set without the display's lock
 * @linedisp: the chip's device in the line-display core, if any
 * @message: the text of the line's message
 * @notice: that of its notice
 * @notice_file: that attribute, for waking those who poll it; may be NULL
 */
struct tb627xx_device {
	struct tb627xx_display *display;
	struct tb627xx_line *line;
	struct tb627xx_chip *chip;
	int zone;
	struct device *dev;
	struct led_classdev backlight;
	struct tb627xx_linedisp *linedisp;
	struct tb627xx_text message;
	struct tb627xx_text notice;
	struct kernfs_node *notice_file;
};

/**
 * struct tb627xx_led_device - a single LED of the engine, as a device of the LED class
 * @led: under the display's lock
 * @display: its owner
 * @fwnode: its led@N node
 * @cdev: its brightness field is the wanted state; triggers set it with no lock
 * @on_ms: the wanted rhythm, also set with no lock; 0 for none
 * @off_ms: likewise
 */
struct tb627xx_led_device {
	struct tb627xx_led led;
	struct tb627xx_display *display;
	struct fwnode_handle *fwnode;
	struct led_classdev cdev;
	unsigned int on_ms;
	unsigned int off_ms;
};

/**
 * struct tb627xx_display - one chain and all that is registered for it
 * @dev: the bus device
 * @bus: the way to the chips
 * @label: from the firmware, or NULL
 * @retain_at_shutdown: leave the chips lit at shutdown
 * @supplies: in the order to enable them; NULL where there is none
 * @reset: may be NULL
 * @pwm: may be NULL
 * @devices: one for each of the engine's lines, the whole chain's first
 * @num_devices: how many
 * @timer: queues @work when the engine has asked to be called
 * @work: calls the engine
 * @counter: counts the chips; NULL without readback
 * @backlight_lock: keeps the chain's backlight at the level of its brightest chip
 * @queue: held while waiting for @lock, so that its waiters get it in turn
 * @lock: serialises updates
 * @engine: what the chips show, and when
 * @enabled: bit n is set while @supplies[n] is held on
 * @duty: that of @pwm in sixteenths, or negative if it is disabled or not known
 * @pwm_failing: the last try to set it failed
 * @powered: all supplies are on, and the chips have been reset
 * @running: updates may be sent
 * @failing: a supply, the reset or the bus failed in the last update
 */
struct tb627xx_display {
	struct device *dev;
	struct tb627xx_bus *bus;
	const char *label;
	bool retain_at_shutdown;
	struct regulator *supplies[TB627XX_NUM_SUPPLIES];
	struct gpio_desc *reset;
	struct pwm_device *pwm;
	struct tb627xx_device *devices;
	unsigned int num_devices;
	struct hrtimer timer;
	struct delayed_work work;
	struct tb627xx_counter *counter;
	raw_spinlock_t backlight_lock; /* writing the brightness of each device's backlight */

	struct mutex queue; /* held by the task that is next to get the lock */
	struct mutex lock; /* the bus, the fields below, and each device's texts */
	struct tb627xx_engine engine;
	unsigned long enabled;
	int duty;
	bool pwm_failing;
	bool powered;
	bool running;
	bool failing;
};

/*
 * Takes the display's lock, behind any task that is waiting for it. A refresh unlocks
 * between its frames, and with one mutex would lock again before a writer had woken.
 */
static inline void tb627xx_lock(struct tb627xx_display *display)
{
	mutex_lock(&display->queue);
	mutex_lock(&display->lock);
	mutex_unlock(&display->queue);
}

DEFINE_GUARD(tb627xx, struct tb627xx_display *, tb627xx_lock(_T), mutex_unlock(&_T->lock))

/* The engine's clock. It includes time in suspend, so that values expire meanwhile. */
static inline u64 tb627xx_now(void)
{
	return ktime_get_boottime_ns();
}

static inline struct tb627xx_device *tb627xx_devices_end(const struct tb627xx_display *display)
{
	return display->devices + display->num_devices;
}

/* firmware.c */
int tb627xx_read_firmware(struct tb627xx_display *display, const struct tb627xx_part *part);
int tb627xx_check_enables(struct tb627xx_display *display, const struct fwnode_handle *neighbour);

/* device.c; the display's lock must be held, except to create the devices */
int tb627xx_devices_create(struct tb627xx_display *display);
int tb627xx_device_set_message(struct tb627xx_device *device, const char *bytes, size_t len);
int tb627xx_device_set_segments(struct tb627xx_device *device, const char *bytes, size_t len);
int tb627xx_device_set_notice(struct tb627xx_device *device, const char *bytes, size_t len,
			      unsigned int ms);
void tb627xx_devices_release_texts(struct tb627xx_display *display);

/* supply.c; the display's lock must be held, except to get them */
int tb627xx_supplies_get(struct tb627xx_display *display);
int tb627xx_supplies_on(struct tb627xx_display *display);
void tb627xx_supplies_off(struct tb627xx_display *display);

/* update.c; the display's lock must be held for tb627xx_update() */
int tb627xx_lock_for_user(struct tb627xx_display *display);
void tb627xx_update_init(struct tb627xx_display *display);
void tb627xx_update_cancel(struct tb627xx_display *display);
void tb627xx_kick(struct tb627xx_display *display);
int tb627xx_update(struct tb627xx_display *display);

/* dimmer.c; the display's lock must be held, except to get it */
int tb627xx_dimmer_get(struct tb627xx_display *display, const struct tb627xx_part *part);
void tb627xx_dimmer_update(struct tb627xx_display *display);

/* readback.c */
int tb627xx_readback_init(struct tb627xx_display *display);
void tb627xx_readback_close(struct tb627xx_display *display);
int tb627xx_count_for_user(struct tb627xx_display *display);

/* power.c */
int tb627xx_power_init(struct tb627xx_display *display);
void tb627xx_power_down(void *data);

/* class.c, sysfs.c */
int tb627xx_class_add(struct tb627xx_display *display);
extern const struct attribute_group *tb627xx_device_groups[];

/* leds.c */
int tb627xx_leds_add(struct tb627xx_display *display);

/* linedisp.c */
#ifdef CONFIG_TB627XX_LINEDISP
int tb627xx_linedisp_add(struct tb627xx_display *display);
void tb627xx_linedisp_stop(struct tb627xx_device *device);
void tb627xx_linedisp_leave(struct tb627xx_display *display);
#else
static inline int tb627xx_linedisp_add(struct tb627xx_display *display) { return 0; }
static inline void tb627xx_linedisp_stop(struct tb627xx_device *device) { }
static inline void tb627xx_linedisp_leave(struct tb627xx_display *display) { }
#endif

#endif /* TB627XX_DISPLAY_H */
