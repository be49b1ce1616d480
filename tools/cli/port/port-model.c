// SPDX-License-Identifier: GPL-2.0-only
/*
 * A chain's pins on the chip model, drawn on standard output
 *
 * The model's time advances only in the waits, so it checks the timing of the fastest host.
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
	struct tb627xx_bitbang pins;
	const struct tb627xx_chip *chips;
	struct model model;
	/* CLOCK, the strobe and each DATA: the engine's pin, and the model's */
	struct {
		unsigned int pin;
		enum model_pin wire;
	} wires[2 + TB627XX_MAX_LANES];
	unsigned int num_wires;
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
	return container_of(pins, struct model_port, pins);
}

static void vcd_stamp(struct model_port *self)
{
	if (self->vcd_time != self->now)
		fprintf(self->vcd, "#%llu\n", (unsigned long long)self->now);
	self->vcd_time = self->now;
}

static void vcd_put(struct model_port *self, unsigned int index)
{
	fprintf(self->vcd, "%d%c\n", self->model.level[self->wires[index].wire], 'a' + index);
}

static void vcd_open(struct model_port *self, const char *path)
{
	static const char *const names[MODEL_PINS] = {
		"DATA", "CLOCK", "LOAD", "ENABLE",
		[MODEL_OWN] = "DATA1", "DATA2", "DATA3", "DATA4", "DATA5", "DATA6", "DATA7",
	};

	self->vcd = fopen(path, "w");
	if (!self->vcd)
		fail("cannot write %s: %s", path, strerror(errno));

	fputs("$timescale 1 ns $end\n$scope module tb627xx $end\n", self->vcd);
	for (unsigned int i = 0; i < self->num_wires; i++)
		fprintf(self->vcd, "$var wire 1 %c %s $end\n", 'a' + i, names[self->wires[i].wire]);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", self->vcd);
	for (unsigned int i = 0; i < self->num_wires; i++)
		vcd_put(self, i);
}

static int model_drive(struct tb627xx_bitbang *pins, unsigned int levels)
{
	struct model_port *self = model_of(pins);

	for (unsigned int i = 0; i < self->num_wires; i++) {
		enum model_pin wire = self->wires[i].wire;
		bool level = (levels >> self->wires[i].pin & 1) != (wire == MODEL_ENABLE);

		if (level == self->model.level[wire])
			continue;

		model_set_pin(&self->model, wire, level, self->now);
		if (self->vcd) {
			vcd_stamp(self);
			vcd_put(self, i);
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

/* A colon on the output of a point is drawn in that point's place, and any other in its own. */
static struct draw_face face_of(const struct model_port *self, unsigned int index)
{
	const struct tb627xx_wiring *wiring = &self->chips[index].wiring;
	struct model_view view = self->model.chips[index].view;
	unsigned int colons = 0;

	for (unsigned int digit = 0; digit < wiring->digits; digit++) {
		u64 dots = tb627xx_wiring_bits(wiring, false, digit, TB627XX_SEG_COLON);
		unsigned int output = wiring->outputs[digit][TB627XX_COLON];

		if (view.lit & dots)
			colons |= 1 << (output % TB627XX_SEGMENTS == TB627XX_POINT ?
					output / TB627XX_SEGMENTS : digit);
		view.lit &= ~dots;
	}

	return draw_face_of(&view, index, self->five_digits, colons);
}

static void model_settled(struct port *port)
{
	struct model_port *self = container_of(port, struct model_port, port);
	static struct draw_face faces[MODEL_MAX_CHIPS];
	struct draw_style style = draw_style();
	u32 changes = 0;

	self->now += GAP_NS;
	for (unsigned int i = 0; i < self->model.num_chips; i++)
		changes += self->model.chips[i].changes;
	if (self->drawn_lines && changes == self->drawn_changes)
		return;

	for (unsigned int i = 0; i < self->model.num_chips; i++)
		faces[i] = face_of(self, i);
	if (self->drawn_lines && self->overdraw && can_overdraw(self->drawn_lines))
		printf("\r\033[%uA\033[J", self->drawn_lines);
	self->drawn_lines = draw_chain(stdout, &style, faces, self->model.num_chips);
	self->drawn_changes = changes;
	fflush(stdout);
}

static int model_close(struct port *port)
{
	struct model_port *self = container_of(port, struct model_port, port);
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

static void add_wire(struct model_port *self, unsigned int pin, enum model_pin wire)
{
	self->wires[self->num_wires].pin = pin;
	self->wires[self->num_wires++].wire = wire;
}

struct port *port_open_model(const struct options *options, const struct tb627xx_chip *chips)
{
	const struct tb627xx_protocol *protocol = options->chain.parts[0]->protocol;
	struct model_port *self = allocate(sizeof(*self));
	bool has_load = protocol->has_load;
	unsigned int lanes = has_load ? 1 : options->chain.count;

	self->chips = chips;
	model_init(&self->model);
	for (unsigned int i = 0; i < options->chain.count; i++)
		add_chip(&self->model, options->chain.parts[i]->name);

	add_wire(self, TB627XX_PIN_CLOCK, MODEL_CLOCK);
	add_wire(self, TB627XX_PIN_STROBE, has_load ? MODEL_LOAD : MODEL_ENABLE);
	for (unsigned int i = 0; i < lanes; i++)
		add_wire(self, TB627XX_PIN_DATA + i, model_wire(&self->model, i, MODEL_DATA));
	model_set_pin(&self->model, MODEL_ENABLE, !has_load, 1);
	self->now = GAP_NS;
	self->five_digits = options->shorthand.digits == TB627XX_MAX_CELLS;
	/* Do not draw over the last picture if typed input may stand below it. */
	self->overdraw = !options->reads_input || !isatty(STDIN_FILENO);
	if (options->vcd)
		vcd_open(self, options->vcd);

	self->pins.drive = model_drive;
	self->pins.sense = model_sense;
	self->pins.wait = model_wait;
	tb627xx_bitbang_init(&self->pins, protocol, options->hz ?: protocol->max_hz, lanes, 1);
	self->port.bus = &self->pins.bus;
	self->port.settled = model_settled;
	self->port.close = model_close;

	return &self->port;
}
