// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that says what the kernel driver shows, or why it shows nothing
 */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
#include "base/util.h"
#include "commands/commands.h"
#include "diagnosis/diagnosis.h"
#include "machine/config-txt.h"
#include "machine/raspberry-pi.h"
#include "machine/u-boot-menu.h"
#include "sysfs/attributes.h"
#include "sysfs/chains.h"
#include "sysfs/describe.h"
#include "sysfs/permissions.h"
#include "view/draw.h"

enum { DARK_BY_BRIGHTNESS = 1, DARK_BY_MODE = 2 };

static unsigned int read_brightness(const char *name)
{
	char path[PATH_MAX];

	return sysfs_read_number(name, sysfs_backlight(name, path));
}

static void print_facts(const struct tb627xx_engine *engine, const char *name)
{
	char path[PATH_MAX], mode[SYSFS_SIZE];
	unsigned int first = 1;

	print_escaped("%s: ", name);
	spec_print(stdout, engine->chain.chips, engine->chain.num_chips);
	printf(" on %s",
	       strcmp(sysfs_link(name, "device/subsystem", path), "spi") ? "GPIOs" : "SPI");
	print_escaped(" (%s)", sysfs_link(name, "device", path));
	printf(", %u cells, brightness %u of %u, mode %s\n", sysfs_read_number(name, "num_chars"),
	       read_brightness(name), engine->chain.chips->max_brightness,
	       sysfs_read_word(name, "mode", mode));

	if (engine->chain.rotated) {
		print_escaped("%s", name);
		printf(" is upside down, and is drawn as it reads\n");
	}

	for (unsigned int i = 0; i < engine->num_zones; first += engine->zone_widths[i++]) {
		if (!engine->zone_widths[i])
			continue;

		print_escaped("%s.zone%u", name, i);
		printf(": cells %u to %u\n", first, first + engine->zone_widths[i] - 1);
	}
}

/* Reads what the driver tells the chip to show. The chips cannot be read back. */
static struct draw_face face_of(const struct tb627xx_chip *chip, const char *name,
				unsigned int position)
{
	struct draw_face face = { .matrix = !chip->part->seg7, .digits = chip->wiring.digits };
	struct tb627xx_cell cells[TB627XX_MAX_CELLS];
	char mode[SYSFS_SIZE], text[SYSFS_SIZE];
	unsigned int brightness = read_brightness(name);
	bool all_on, normal;

	normal = !strcmp(sysfs_read_word(name, "mode", mode), "normal");
	all_on = !strcmp(mode, "all-on");

	/* Let any cell have a colon: upside down, it is wired to the next chip. */
	for (unsigned int i = 0; i < face.digits; i++)
		cells[i] = (struct tb627xx_cell){ .seg7 = chip->part->seg7, .colon = true };
	if (tb627xx_segments_parse(text, sysfs_read(name, "segments", text), cells, face.digits))
		fail("%s has segments that this command does not know; upgrade it", name);

	for (unsigned int i = 0; i < face.digits; i++) {
		face.lit |= (u64)(u8)cells[i].value << (8 * i);
		face.colons |= !!(cells[i].value & TB627XX_SEG_COLON) << i;
	}
	if (all_on)
		face.lit = face.matrix ? MODEL_ALL_DOTS : ~0ULL;
	if (!brightness || !(normal || all_on)) {
		face.lit = face.matrix ? ' ' : 0;
		face.colons = 0;
	}

	face.duty = chip->max_brightness > 1 ? brightness : 16;
	draw_caption_face(&face, position);
	if (!normal)
		sprintf(face.caption, "%u: %.8s", position, mode);

	return face;
}

static void print_picture(const struct tb627xx_chain *chain, const char *name)
{
	static struct draw_face faces[TB627XX_MAX_CHIPS];
	struct draw_style style = draw_style();

	for (unsigned int place = 0; place < chain->num_chips; place++) {
		unsigned int i = tb627xx_chain_at(chain, place) - chain->chips;

		faces[place] = face_of(&chain->chips[i], describe_name(chain, name, 1 + i), i);
	}
	draw_chain(stdout, &style, faces, chain->num_chips);
	fflush(stdout);
}

/* The DARK_ flags of a chip. A brightness of 0 does not count while a trigger sets it. */
static unsigned int read_darkness(const char *chip, const char *chain)
{
	char mode[SYSFS_SIZE], trigger[TRIGGER_SIZE];
	const char *word = sysfs_read_word(chip, "mode", mode);
	unsigned int darkness = 0;

	if (!strcmp(word, "blank") || !strcmp(word, "standby"))
		darkness |= DARK_BY_MODE;
	if (!read_brightness(chip) && !sysfs_trigger(chip, trigger) &&
	    !sysfs_trigger(chain, trigger))
		darkness |= DARK_BY_BRIGHTNESS;

	return darkness;
}

/* Names each trigger in either phase of a blink, so that the words do not depend on the moment. */
static void explain_triggers(const struct tb627xx_chain *chain, const char *name)
{
	char trigger[TRIGGER_SIZE];

	for (unsigned int line = 0; line <= chain->num_chips; line++) {
		const char *led = describe_name(chain, name, line);

		if (sysfs_trigger(led, trigger))
			complain("%s has the LED trigger '%s', which sets its brightness and may make it dark",
				 led, trigger);
	}
}

/* Suggests a low level, since nothing tells how much current the display may take. */
static void print_cures(const char *name, unsigned int darkness)
{
	char word[4 * NAME_MAX];
	FILE *out = fmemopen(word, sizeof(word), "w");

	/* Quote the name, since a label may hold any character. */
	if (!out)
		fail("out of memory");
	escape_shell_word(out, name);
	fclose(out);

	if (darkness & DARK_BY_BRIGHTNESS)
		complain("%s is dark, as its brightness is 0; run: tb627xx --display %s --brightness 4",
			 name, word);
	if (darkness & DARK_BY_MODE)
		complain("%s is dark by its mode; run: tb627xx --display %s on", name, word);
}

/* What all chips have in common is cured on the chain, and the rest on each chip. */
static void explain_darkness(const struct tb627xx_chain *chain, const char *name)
{
	unsigned int common = ~0U;

	for (unsigned int line = 1; line <= chain->num_chips; line++)
		common &= read_darkness(describe_name(chain, name, line), name);
	print_cures(name, common);

	for (unsigned int line = 1; line <= chain->num_chips; line++) {
		const char *chip = describe_name(chain, name, line);

		print_cures(chip, read_darkness(chip, name) & ~common);
	}
}

static bool may_write(const char *name, const char *path)
{
	if (sysfs_may_write(name, path))
		return true;

	sysfs_complain("write", name, path);

	return false;
}

/* Whether this user may write the text and the brightness. If not, it says why. */
static bool check_access(const char *name)
{
	gid_t writers = permissions_writers(sysfs_path(name, "message")), dimmers;
	char backlight[PATH_MAX];

	sysfs_backlight(name, backlight);
	if (!may_write(name, "message") || !may_write(name, backlight))
		return false;

	/* Root is refused nothing, but should learn that the display's users are. */
	dimmers = permissions_writers(sysfs_path(name, backlight));
	if (writers && dimmers != writers) {
		complain("%s has another group than the text; look for another udev rule for LEDs",
			 permissions_describe(sysfs_path(name, backlight), dimmers));
		return false;
	}

	return true;
}

/* Returns false if something is wrong with its files. */
static bool report_display(const char *name)
{
	struct tb627xx_engine engine = { };
	bool sound = true;

	describe_display(&engine, name);
	print_facts(&engine, name);
	print_picture(&engine.chain, name);
	explain_triggers(&engine.chain, name);
	explain_darkness(&engine.chain, name);

	for (unsigned int line = 0; line <= engine.chain.num_chips && sound; line++)
		sound = check_access(describe_name(&engine.chain, name, line));
	free(engine.chain.chips);

	return sound;
}

static void explain_no_node(const char *config, struct diagnosis lines)
{
	if (!lines.seen && menu_explain_no_node())
		return;

	if (!config || pi_tree_lacks_label())
		complain("there is no display in the device tree; add a node for it, which 'tb627xx --chain ... overlay' writes, or keep to --chain");
	else if (!lines.seen)
		complain("there is no display in the device tree; add a line like dtoverlay=tb62785,chips=2%s to %s, and reboot",
			 pi_tree_is_upstream() ? ",upstream-spi0-0" : "", config_home(config));
	else if (!lines.findings)
		complain("there is no display in the device tree, though %s has its line; the line must have no comment, and no space around = or between parameters; reboot, and read the firmware's complaints with 'sudo vclog -m'",
			 config);
}

int command_status(const struct options *options)
{
	const char *only = options->display ? sysfs_chain_of(sysfs_choose(options->display)) : NULL;
	const char *config = config_path();
	const glob_t *chains = sysfs_chains();
	struct diagnosis nodes, lines = { };
	int status = !chains->gl_pathc;

	for (size_t i = 0; i < chains->gl_pathc; i++) {
		const char *name = chains->gl_pathv[i];

		if ((!only || only == name) && !report_display(name))
			status = 1;
	}
	if (only)
		return status;

	nodes = diagnose_nodes();
	if (config)
		lines = diagnose_config(config, nodes.seen);
	if (!nodes.seen && !chains->gl_pathc)
		explain_no_node(config, lines);

	return status || nodes.findings || lines.findings;
}

void check_status(const struct options *options)
{
	if (options->chain.count)
		fail_usage("status is about the kernel driver, and takes no --chain");
}
