// SPDX-License-Identifier: GPL-2.0-only

#include <limits.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>

#include "../ktap.h"
#include "engine/font.h"
#include "steps.h"

static const struct {
	const char *name;
	unsigned int share;	/* of 64 */
} kinds[] = {
	[STEP_MESSAGE] = { "message", 9 },	[STEP_SEGMENTS] = { "segments", 3 },
	[STEP_NOTICE] = { "notice", 3 },	[STEP_EXPIRE] = { "expire", 3 },
	[STEP_STYLE] = { "style", 6 },		[STEP_MODE] = { "mode", 3 },
	[STEP_BRIGHTNESS] = { "brightness", 2 }, [STEP_LED] = { "led", 1 },
	[STEP_REFRESH] = { "refresh", 2 },	[STEP_SCRAMBLE] = { "scramble", 1 },
	[STEP_BROWN_OUT] = { "brown-out", 1 },	[STEP_SLEEP] = { "sleep", 1 },
	[STEP_WAIT] = { "wait", 7 },		[STEP_REBIND] = { "rebind", 1 },
	[STEP_ONCE] = { "once", 1 },		[STEP_HALT] = { "halt", 1 },
	[STEP_LEAVE] = { "leave", 2 },		[STEP_BLINK] = { "blink", 2 },
	[STEP_FAIL] = { "fail", 1 },		[STEP_WAKE] = { "wake", 9 },
	[STEP_STALL] = { "stall", 2 },		[STEP_PATTERN] = { "pattern", 3 },
};

static const char alphabet[] = "0123456789 ..,:-+= \tAbSO";

#define ONE_OF(string)	((string)[pick(sizeof(string) - 1)])

/* Mostly round, so that things fall due together. */
static unsigned int pick_ms(unsigned int unit_ms)
{
	static const unsigned int round[] = { 0, 100, 100, 200, 500, 500, 1000, 1000, 1500, 3000 };
	static const unsigned int odd[] = { 1, 7, 20, 30, 40, 41, 333, UINT_MAX };

	if (unit_ms)
		return unit_ms * (pick(8) ? 1 + pick(3) : 0);

	return pick(6) ? round[pick(ARRAY_SIZE(round))] : odd[pick(ARRAY_SIZE(odd))];
}

/* A period or half of one, to the nanosecond or one beside it */
static u64 pick_ns(void)
{
	u64 ns = pick_ms(0) % 86400000 * MS;

	ns >>= pick(2);

	return ns ? ns + pick(3) - 1 : 0;
}

/* Values as people write them, and words that look like values */
static void pick_values(char *text, unsigned int len)
{
	static const char *const forms[] = {
		"#", "##", "####", "-###", "##.##", "####k", "##.#mV", "##Hz", "#.##e-###", "#e+##",
		"0x#F####", "0x##ab", "# ### ###", "##### ##", "#,###", "###,", "##:##", "##-##",
		"rpm:####", "t=##.#", "temp", "LOSS", "OFF", "ISO", "BOSS", "-",
		"-$#.##", "#'###'###", "CO# ###",
	};

	for (size_t at = 0; at < len && at + 10 < RULES_TEXT;) {
		if (at)
			text[at++] = ' ';
		for (const char *c = forms[pick(ARRAY_SIZE(forms))]; *c; c++)
			text[at++] = *c == '#' ? '0' + pick(10) : *c;
	}
}

/* Copies a text, and replaces, adds or takes out a glyph or two. */
static void vary_text(char *text, const char *old)
{
	memcpy(text, old, RULES_TEXT + 1);
	for (unsigned int changes = pick(3); changes && *text; changes--) {
		size_t len = strlen(text), at = pick(len);
		unsigned int how = pick(4);

		if (how == 0 && len < RULES_TEXT)
			memmove(text + at + 1, text + at, len - at + 1);
		if (how == 1)
			memmove(text + at, text + at + 1, len - at);
		else
			text[at] = ONE_OF(alphabet);
	}
}

static void pick_text(char *text, const struct rules_line *line, const struct rules_text *old)
{
	unsigned int len = pick(2 * line->width + 6) % RULES_TEXT;

	/* The last one again, with a change or two, may carry on. */
	if (old->present && !pick(old == &line->notice ? 2 : 3)) {
		vary_text(text, old->glyphs);
		return;
	}

	if (pick(2)) {
		pick_values(text, len);
		return;
	}

	for (bool wordy = !pick(4); len--;)
		text[len] = !pick(16) ? ' ' + pick(95) :
			    wordy ? ONE_OF("   SSOOAb1.") : ONE_OF(alphabet);
}

static void pick_segments(struct step *step, const struct rules_line *line)
{
	static const char *const bad[] = { "100", "g", "0x", ":", "1x2", "-1", "0x0x1", "x1" };
	static const char *const prefixes[] = { "", "", "0x", "0X" };
	char *at = step->text;

	step->num_cells = pick(line->width + 2) % 10;
	step->refused = step->num_cells > line->width;

	for (unsigned int i = 0; i < step->num_cells; i++) {
		bool has_colon = i < line->width && line->cells[i].outputs[TB627XX_COLON];
		bool colon = !pick(has_colon ? 2 : 30);
		unsigned int value = pick(pick(4) ? 256 : 16);

		if (!pick(30)) {
			at += sprintf(at, "%s ", bad[pick(ARRAY_SIZE(bad))]);
			step->refused = true;
			continue;
		}

		at += sprintf(at, "%s", prefixes[pick(ARRAY_SIZE(prefixes))]);
		at += sprintf(at, pick(2) ? "%x%s" : "%02X%s", value, colon ? ":" : "");
		if (pick(2) || (!colon && i + 1 < step->num_cells))
			*at++ = ONE_OF("   \t\n");
		step->cells[i] = value | colon << TB627XX_COLON;
		step->refused |= colon && !has_colon;
	}
}

static void pick_style(struct tb627xx_style *style, unsigned int ms)
{
	u8 glyph = ONE_OF(alphabet);

	switch (pick(7)) {
	case 0:
		style->align = pick(TB627XX_NUM_ALIGNS);
		break;
	case 1:
	case 2:
		style->step_ms = ms;
		break;
	case 3:
		style->pause_ms = ms;
		break;
	case 4:
		style->gap = pick(6);
		break;
	case 5:
		style->notice_ms = ms;
		break;
	default:
		style->map.table[glyph] ^= pick(2) ? 0x80 : pick(256);
	}
}

void step_decode(struct step *step, u32 code, unsigned int unit_ms)
{
	unsigned int share = code % 64, target = code >> 8 & 0xff;
	const struct rules_line *line;

	*step = (struct step){ .target = target < 96 ? 0 : target % rules.num_lines };
	while (share >= kinds[step->kind].share)
		share -= kinds[step->kind++].share;

	srandom(code >> 16);
	line = &rules.lines[step->target];
	step->ms = pick_ms(unit_ms);

	switch (step->kind) {
	case STEP_MESSAGE:
	case STEP_NOTICE:
	case STEP_ONCE:
		pick_text(step->text, line,
			  step->kind == STEP_NOTICE ? &line->notice : &line->message);
		step->value = step->kind == STEP_NOTICE && pick(2);
		break;
	case STEP_SEGMENTS:
		pick_segments(step, line);
		break;
	case STEP_PATTERN:
		step->value = pick(2) ? TB627XX_OWN_LEVEL : pick(16);
		step->all_on = !pick(4);
		if (step->ms && !step->all_on)
			pick_segments(step, line);
		break;
	case STEP_STYLE:
		step->style = line->style;
		pick_style(&step->style, step->ms);
		break;
	case STEP_MODE:
		step->target %= 1 + rules.num_chips;
		step->value = pick(3) ? TB627XX_MODE_NORMAL : 1 + pick(TB627XX_NUM_MODES - 1);
		break;
	case STEP_BRIGHTNESS:
		step->target %= 1 + rules.num_chips;
		step->value = pick(2) ? rules.chips->max_brightness :
					pick(rules.chips->max_brightness + 1);
		break;
	case STEP_LED:
	case STEP_BLINK:
		step->kind = rules.num_leds ? step->kind : STEP_WAIT;
		step->target = target % (rules.num_leds ?: 1);
		if (!unit_ms && (!step->ms || pick(2)))
			step->ms = 500;
		step->value = step->kind == STEP_LED ? pick(2) : pick(2) ? 500 : pick_ms(0) ?: 1;
		break;
	case STEP_BROWN_OUT:
		step->target = target % rules.num_chips;
		break;
	case STEP_FAIL:
		step->value = 1 + pick(100 * rules.num_chips);
		break;
	case STEP_WAKE:
	case STEP_STALL:
	case STEP_SLEEP:
		step->ns = unit_ms || pick(2) ? 0 : pick_ns();
		step->value = pick(1 << 16);
		break;
	default:
		step->value = pick(1 << 16);
	}
}

void step_print(const struct step *step)
{
	const struct tb627xx_style *style = &step->style;

	printf("# %10.3f ms: %s", (double)rules.now / MS, kinds[step->kind].name);

	if (step->kind == STEP_PATTERN)
		printf(" for %u ms at %d%s", step->ms, step->value, step->all_on ? " all-on" : "");
	if (step->kind == STEP_NOTICE && step->value)
		printf(" for %u ms", step->ms);

	switch (step->kind) {
	case STEP_PATTERN:
	case STEP_MESSAGE:
	case STEP_SEGMENTS:
	case STEP_NOTICE:
	case STEP_ONCE:
		printf(" of line %u, '", step->target);
		for (const char *c = step->text; *c; c++)
			putchar(*c < ' ' ? '~' : *c);
		putchar('\'');
		break;
	case STEP_STYLE:
		printf(" of line %u, %s, step %u, pause %u, gap %u, notice %u", step->target,
		       tb627xx_align_names[style->align], style->step_ms, style->pause_ms,
		       style->gap, style->notice_ms);
		for (unsigned int i = 0; i < sizeof(style->map); i++)
			if (style->map.table[i] != tb627xx_font.table[i])
				printf(", %02x is %02x", i, style->map.table[i]);
		break;
	case STEP_EXPIRE:
	case STEP_BLINK:
		printf(" of %u, %u ms", step->target, step->ms);
		break;
	case STEP_MODE:
	case STEP_BRIGHTNESS:
	case STEP_LED:
		printf(" of %u, %u", step->target, step->value);
		break;
	case STEP_HALT:
	case STEP_BROWN_OUT:
		printf(" of %u", step->target);
		break;
	case STEP_REFRESH:
	case STEP_WAIT:
		printf(" %u ms", step->ms);
		break;
	case STEP_FAIL:
		printf(" at clock %u", step->value);
		break;
	default:
		if (step->ns)
			printf(", %llu ns", (unsigned long long)step->ns);
	}
	putchar('\n');
}

static void apply_to_chips(const struct step *step)
{
	for (unsigned int i = 0; i < rules.num_chips; i++) {
		bool meant = !step->target || step->target == i + 1;

		if (step->kind == STEP_MODE && meant)
			rules.chips[i].own_mode = step->value;
		if (step->kind == STEP_BRIGHTNESS && meant)
			rules.chips[i].own_brightness = step->value;
		if (step->kind == STEP_SCRAMBLE ||
		    (step->kind == STEP_BROWN_OUT && step->target == i))
			rules.chips[i].health = GLITCHED;
	}
}

void step_apply(const struct step *step)
{
	struct rules_line *line = &rules.lines[step->target];

	switch (step->kind) {
	case STEP_MESSAGE:
	case STEP_ONCE:
		rules_show(line, step->text, step->kind == STEP_ONCE);
		break;
	case STEP_SEGMENTS:
		if (!step->refused)
			rules_show_cells(line, step->cells, step->num_cells);
		break;
	case STEP_PATTERN:
		if (step->refused)
			break;
		rules.pattern = (struct rules_pattern){ step->target, step->value, step->num_cells,
							step->all_on };
		memcpy(rules.pattern.cells, step->cells, sizeof(step->cells));
		rules.pattern.until = step->ms ? rules_in(step->ms) : 0;
		break;
	case STEP_NOTICE:
		rules_notice(line, step->text, step->value ? step->ms : line->style.notice_ms);
		break;
	case STEP_EXPIRE:
		rules_expire(line, step->ms);
		break;
	case STEP_STYLE:
		rules_restyle(line, &step->style);
		break;
	case STEP_HALT:
		rules_halt(line);
		break;
	case STEP_LEAVE:
		rules_leave();
		rules.pattern.until = 0;
		break;
	case STEP_SLEEP:
		rules.pattern.until = 0;
		break;
	case STEP_LED:
		rules.leds[step->target].on_ms = 0;
		rules.leds[step->target].lit = step->value;
		break;
	case STEP_BLINK:
		rules_blink(&rules.leds[step->target], step->ms, step->value);
		break;
	case STEP_REFRESH:
		rules_set_refresh(step->ms);
		break;
	default:
		apply_to_chips(step);
	}
}
