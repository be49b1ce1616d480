// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain's pins on the chip model, drawn on standard output
 *
 * Only the waits make time pass, so this is the fastest host there can be.
 */

#include <errno.h>
#include <linux/container_of.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "port/port.h"
#include "view/draw.h"

/* What stands in a VCD file for the time between updates, however long that was. */
#define GAP_NS	20000

struct model_port {
	struct port port;
	struct model model;
	enum model_pin wires[TB627XX_NUM_PINS];
	uint64_t now;
	FILE *vcd;
	uint64_t vcd_time;
	bool five_digits;
	bool overdraw;
	unsigned int drawn_lines;
	u32 drawn_changes;
};

static struct model_port *model_of(struct tb627xx_bitbang *pins)
{
	return container_of(pins, struct model_port, port.pins);
}

static void vcd_stamp(struct model_port *self)
{
	if (self->vcd_time != self->now)
		fprintf(self->vcd, "#%llu\n", (unsigned long long)self->now);
	self->vcd_time = self->now;
}

static void vcd_put(struct model_port *self, unsigned int pin)
{
	fprintf(self->vcd, "%d%c\n", self->model.level[self->wires[pin]], 'a' + pin);
}

static void vcd_open(struct model_port *self, const char *path)
{
	static const char *const names[MODEL_PINS] = { "DATA", "CLOCK", "LOAD", "ENABLE" };

	self->vcd = fopen(path, "w");
	if (!self->vcd)
		fail("cannot write %s: %s", path, strerror(errno));

	fputs("$timescale 1 ns $end\n$scope module tb627xx $end\n", self->vcd);
	for (unsigned int pin = 0; pin < TB627XX_NUM_PINS; pin++)
		fprintf(self->vcd, "$var wire 1 %c %s $end\n", 'a' + pin, names[self->wires[pin]]);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", self->vcd);
	for (unsigned int pin = 0; pin < TB627XX_NUM_PINS; pin++)
		vcd_put(self, pin);
}

static int model_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	struct model_port *self = model_of(pins);

	for (unsigned int pin = 0; pin < TB627XX_NUM_PINS; pin++) {
		enum model_pin wire = self->wires[pin];
		bool level = (levels >> pin & 1) != (wire == MODEL_ENABLE);

		if (level == self->model.level[wire])
			continue;

		model_set_pin(&self->model, wire, level, self->now);
		if (self->vcd) {
			vcd_stamp(self);
			vcd_put(self, pin);
		}
	}

	return 0;
}

static int model_sense(struct tb627xx_bitbang *pins)
{
	return model_data_out(&model_of(pins)->model);
}

static void model_wait(struct tb627xx_bitbang *pins, u32 ns)
{
	model_of(pins)->now += ns;
}

/* Whether the cursor can go back up over the last picture. */
static bool can_overdraw(unsigned int lines)
{
	const char *term = getenv("TERM");
	struct winsize size;

	return !ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) && (!size.ws_row || lines < size.ws_row) &&
	       !(term && !strcmp(term, "dumb"));
}

static void model_settled(struct port *port)
{
	struct model_port *self = model_of(&port->pins);
	static struct draw_face faces[MODEL_MAX_CHIPS];
	struct draw_style style = draw_style();
	u32 changes = 0;

	self->now += GAP_NS;
	for (unsigned int i = 0; i < self->model.num_chips; i++)
		changes += self->model.chips[i].changes;
	if (self->drawn_lines && changes == self->drawn_changes)
		return;

	for (unsigned int i = 0; i < self->model.num_chips; i++)
		faces[i] = draw_face_of(&self->model.chips[i].view, i, self->five_digits);
	if (self->drawn_lines && self->overdraw && can_overdraw(self->drawn_lines))
		printf("\r\033[%uA\033[J", self->drawn_lines);
	self->drawn_lines = draw_chain(stdout, &style, faces, self->model.num_chips);
	self->drawn_changes = changes;
	fflush(stdout);
}

static int model_close(struct port *port)
{
	struct model_port *self = model_of(&port->pins);
	const struct model_counts *counts = &self->model.counts;

	if (counts->frames)
		model_settled(port);

	if (self->vcd) {
		vcd_stamp(self);
		if (ferror(self->vcd) | fclose(self->vcd))
			fail("cannot write the VCD file: %s", strerror(errno));
	}

	for (unsigned int i = 0; i < MODEL_FAULTS; i++)
		if (counts->faults[i])
			complain("the chip model reports %s, %u times", model_fault_names[i],
				 counts->faults[i]);

	return model_fault_total(&self->model) ? 1 : 0;
}

static void add_chip(struct model *model, const char *name)
{
	if (!model_add(model, model_find(name)))
		fail("there is no model of a %s", name);
}

struct port *port_open_model(const struct options *options)
{
	bool has_load = options->chain.parts[0]->protocol->has_load;
	struct model_port *self = allocate(sizeof(*self));

	model_init(&self->model);
	for (unsigned int i = 0; i < options->chain.count; i++)
		add_chip(&self->model, options->chain.parts[i]->name);

	self->wires[TB627XX_PIN_CLOCK] = MODEL_CLOCK;
	self->wires[TB627XX_PIN_STROBE] = has_load ? MODEL_LOAD : MODEL_ENABLE;
	self->wires[TB627XX_PIN_DATA] = MODEL_DATA;
	model_set_pin(&self->model, MODEL_ENABLE, !has_load, 1);
	self->now = GAP_NS;
	self->five_digits = options->shorthand.digits == TB627XX_MAX_CELLS;
	/* What is typed comes between the pictures. */
	self->overdraw = !options->reads_input || !isatty(STDIN_FILENO);
	if (options->vcd)
		vcd_open(self, options->vcd);

	self->port.pins.drive = model_drive;
	self->port.pins.sense = model_sense;
	self->port.pins.wait = model_wait;
	self->port.settled = model_settled;
	self->port.close = model_close;

	return &self->port;
}
