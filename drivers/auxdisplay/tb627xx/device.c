// SPDX-License-Identifier: GPL-2.0-only
/*
 * The memory of the engine, of a device for each of its lines, and of their texts
 */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "engine/text.h"

static void tb627xx_text_free(struct tb627xx_text *text)
{
	kfree(text->bytes);
	*text = (struct tb627xx_text){ };
}

static void tb627xx_devices_free(void *data)
{
	struct tb627xx_display *display = data;
	struct tb627xx_device *device;

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		tb627xx_text_free(&device->message);
		tb627xx_text_free(&device->notice);
	}
	kvfree(display->devices);
}

static void tb627xx_engine_free(void *memory)
{
	kvfree(memory);
}

int tb627xx_devices_create(struct tb627xx_display *display)
{
	struct tb627xx_engine *engine = &display->engine;
	struct led_classdev *whole;
	unsigned int i;
	void *memory;
	int ret;

	memory = kvzalloc(tb627xx_engine_size(engine), GFP_KERNEL);
	if (!memory)
		return -ENOMEM;

	ret = devm_add_action_or_reset(display->dev, tb627xx_engine_free, memory);
	if (ret)
		return ret;

	tb627xx_engine_init(engine, memory);

	display->devices = kvcalloc(engine->lines.count, sizeof(*display->devices), GFP_KERNEL);
	if (!display->devices)
		return -ENOMEM;

	display->num_devices = engine->lines.count;
	whole = &display->devices->backlight;

	for (i = 0; i < display->num_devices; i++) {
		struct tb627xx_device *device = &display->devices[i];

		device->display = display;
		device->line = &engine->lines.all[i];
		device->chip = tb627xx_engine_chip(engine, device->line);
		device->zone = tb627xx_engine_zone(engine, device->line);
		if (!device->chip)
			continue;

		device->backlight.max_brightness = device->chip->max_brightness;
		device->backlight.brightness = device->chip->brightness;
		whole->max_brightness = device->backlight.max_brightness;
		whole->brightness = max(whole->brightness, device->backlight.brightness);
	}

	return devm_add_action_or_reset(display->dev, tb627xx_devices_free, display);
}

/* Copies a text and decodes it. Returns its glyphs, or NULL for want of memory. */
static const u8 *tb627xx_text_make(struct tb627xx_text *text, const char *bytes, size_t len,
				   size_t *num_glyphs)
{
	u8 *glyphs;

	text->len = len;
	text->bytes = kmalloc_array(2, len, GFP_KERNEL);
	if (!text->bytes)
		return NULL;

	memcpy(text->bytes, bytes, len);
	glyphs = (u8 *)text->bytes + len;
	*num_glyphs = tb627xx_text_decode(bytes, len, glyphs);

	return glyphs;
}

int tb627xx_device_set_message(struct tb627xx_device *device, const char *bytes, size_t len)
{
	struct tb627xx_text text;
	const u8 *glyphs = tb627xx_text_make(&text, bytes, len, &len);

	if (!glyphs)
		return -ENOMEM;

	tb627xx_line_show(device->line, glyphs, len, false, tb627xx_now());
	tb627xx_text_free(&device->message);
	device->message = text;

	return 0;
}

int tb627xx_device_set_segments(struct tb627xx_device *device, const char *bytes, size_t len)
{
	struct tb627xx_line *line = device->line;
	int ret;

	ret = tb627xx_segments_parse(bytes, len, line->message.window.cells, line->num_cells);
	if (ret)
		return ret;

	tb627xx_line_show_cells(line);

	return 0;
}

static void tb627xx_device_end_notice(struct tb627xx_device *device)
{
	if (device->notice.bytes && device->notice_file)
		sysfs_notify_dirent(device->notice_file);
	tb627xx_text_free(&device->notice);
}

int tb627xx_device_set_notice(struct tb627xx_device *device, const char *bytes, size_t len,
			      unsigned int ms)
{
	struct tb627xx_text text;
	const u8 *glyphs = tb627xx_text_make(&text, bytes, len, &len);

	if (!glyphs)
		return -ENOMEM;

	tb627xx_line_notice(device->line, glyphs, len, ms, tb627xx_now());
	tb627xx_device_end_notice(device);
	device->notice = text;

	return 0;
}

/* Frees the texts that the engine no longer shows. */
void tb627xx_devices_release_texts(struct tb627xx_display *display)
{
	struct tb627xx_device *device;

	for (device = display->devices; device < tb627xx_devices_end(display); device++) {
		if (device->message.bytes && !device->line->message.window.glyphs)
			tb627xx_text_free(&device->message);
		if (device->notice.bytes && !device->line->notice.window.glyphs)
			tb627xx_device_end_notice(device);
	}
}
