// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command that says what the kernel driver shows, or why it shows nothing
 */

#include <errno.h>
#include <grp.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/util.h"
#include "commands/commands.h"
#include "diagnosis/diagnosis.h"
#include "machine/config-txt.h"
#include "machine/raspberry-pi.h"
#include "machine/u-boot-menu.h"
#include "sysfs/attributes.h"
#include "sysfs/describe.h"
#include "view/draw.h"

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

/* What the chip is told to show. Nothing can tell whether it does. */
static struct draw_face face_of(const struct tb627xx_chip *chip, const char *chain,
				unsigned int position)
{
	struct draw_face face = { .matrix = !chip->part->seg7, .digits = chip->wiring.digits };
	char name[NAME_MAX], mode[SYSFS_SIZE], text[SYSFS_SIZE], *at = text;
	unsigned int brightness;
	bool all_on, normal;

	snprintf(name, sizeof(name), "%s.%u", chain, position);
	brightness = read_brightness(name);
	normal = !strcmp(sysfs_read_word(name, "mode", mode), "normal");
	all_on = !strcmp(mode, "all-on");

	sysfs_read(name, "segments", text);
	for (unsigned int i = 0; i < face.digits; i++) {
		face.lit |= strtoull(at, &at, 16) << (8 * i);
		face.colons |= (*at == ':') << i;
		at += *at == ':';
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

static void print_display(const char *name)
{
	static struct draw_face faces[TB627XX_MAX_CHIPS];
	struct draw_style style = draw_style();
	struct tb627xx_engine engine = { };
	struct tb627xx_chain *chain = &engine.chain;

	describe_display(&engine, name);
	print_facts(&engine, name);

	for (unsigned int place = 0; place < chain->num_chips; place++) {
		const struct tb627xx_chip *chip = tb627xx_chain_at(chain, place);

		faces[place] = face_of(chip, name, chip - chain->chips);
	}
	draw_chain(stdout, &style, faces, chain->num_chips);
	fflush(stdout);
	free(chain->chips);
}

static bool in_group(gid_t group)
{
	int count = getgroups(0, NULL);
	gid_t *groups = allocate((count + 1) * sizeof(*groups));
	bool found = group == getegid();

	count = getgroups(count, groups);
	for (int i = 0; i < count; i++)
		found |= groups[i] == group;
	free(groups);

	return found;
}

static void explain_permission(const char *name, int error)
{
	const struct group *group = getgrnam("auxdisplay");

	if (error == EROFS)
		complain("%s: its files are read-only here; a container needs /sys/devices mounted writable",
			 name);
	else if (group && !in_group(group->gr_gid))
		complain("%s: you have no permission to write to it; run 'sudo usermod -aG auxdisplay $USER', and log in again",
			 name);
	else
		complain("%s: you have no permission to write to it; use sudo, or install tb627xx for its group auxdisplay and its udev rule",
			 name);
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
		complain("there is no display in the device tree, though %s has its line; reboot, and read the firmware's complaints with 'sudo vclog -m'",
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

		if (only && only != name)
			continue;

		print_display(name);
		if (!sysfs_may_write(name, "message")) {
			explain_permission(name, errno);
			status = 1;
		}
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
