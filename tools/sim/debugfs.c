// SPDX-License-Identifier: GPL-2.0-only
/*
 * Looking at the simulated chips, and making things go wrong with them
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

static void sim_print_shown(struct seq_file *s, const struct model_chip *chip)
{
	char text[11];

	model_format(&chip->view, text);
	seq_puts(s, text);
}

static void sim_print_view(struct seq_file *s, const struct model_chip *chip)
{
	seq_printf(s, "%u %u %llx", chip->part, chip->view.duty, chip->view.lit);
}

static void sim_print_mode(struct seq_file *s, const struct model_chip *chip)
{
	seq_puts(s, model_mode_names[chip->mode]);
}

static void sim_print_duty(struct seq_file *s, const struct model_chip *chip)
{
	seq_printf(s, "%u", chip->duty);
}

static void sim_print_scan(struct seq_file *s, const struct model_chip *chip)
{
	seq_printf(s, "%u", chip->digits);
}

static void sim_print_changes(struct seq_file *s, const struct model_chip *chip)
{
	seq_printf(s, "%u", chip->changes);
}

static const struct sim_chip_file {
	const char *name;
	void (*print)(struct seq_file *s, const struct model_chip *chip);
} sim_chip_files[] = {
	{ "changes", sim_print_changes },
	{ "duty", sim_print_duty },
	{ "mode", sim_print_mode },
	{ "scan", sim_print_scan },
	{ "shown", sim_print_shown },
	{ "view", sim_print_view },
};

struct sim_chip_reader {
	struct sim *sim;
	const struct sim_chip_file *file;
};

static int sim_chips_show(struct seq_file *s, void *unused)
{
	const struct sim_chip_reader *reader = s->private;
	const struct model *model = &reader->sim->model;
	unsigned int i;

	guard(spinlock_irqsave)(&reader->sim->lock);

	for (i = 0; i < model->num_chips; i++) {
		reader->file->print(s, &model->chips[i]);
		seq_putc(s, i + 1 < model->num_chips ? '|' : '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_chips);

static int sim_faults_show(struct seq_file *s, void *unused)
{
	struct sim *sim = s->private;
	const u32 *faults = sim->model.counts.faults;
	unsigned int i;

	guard(spinlock_irqsave)(&sim->lock);

	for (i = 0; i < MODEL_FAULTS; i++)
		if (faults[i])
			seq_printf(s, "%s=%u ", model_fault_names[i], faults[i]);
	seq_puts(s, model_fault_total(&sim->model) ? "\n" : "none\n");

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_faults);

static int sim_words_show(struct seq_file *s, void *unused)
{
	struct sim *sim = s->private;
	unsigned int i;

	guard(spinlock_irqsave)(&sim->lock);

	for (i = 0; i < sim->log_len; i++)
		seq_printf(s, "%s%04x", i ? " " : "", sim->log[i]);
	seq_putc(s, '\n');

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_words);

static bool sim_command(struct sim *sim, const char *text)
{
	struct model *model = &sim->model;
	unsigned int a, b, c;
	int output;

	guard(spinlock_irqsave)(&sim->lock);

	output = sysfs_match_string(model_output_names, text);
	if (output >= 0) {
		model->output = output;
	} else if (sysfs_streq(text, "clear")) {
		model_clear_counts(model);
		sim->calls = 0;
		sim->power_cuts = 0;
		sim->log_len = 0;
	} else if (sscanf(text, "supply-fails %u %u", &a, &b) == 2) {
		sim->supply_fails[false] = a;
		sim->supply_fails[true] = b;
	} else if (sscanf(text, "reset-fails %u %u", &a, &b) == 2) {
		sim->reset_fails[false] = a;
		sim->reset_fails[true] = b;
	} else if (strstarts(text, "pwm-fails ") &&
		   !kstrtouint(text + strlen("pwm-fails "), 10, &a)) {
		sim->pwm_fails = a;
	} else if (strstarts(text, "reading ") &&
		   !kstrtouint(text + strlen("reading "), 10, &a) && a < MODEL_READINGS) {
		model->reading = a;
	} else if (strstarts(text, "scramble ") &&
		   !kstrtouint(text + strlen("scramble "), 10, &a)) {
		model_scramble(model, a);
	} else if (strstarts(text, "brown-out ") &&
		   !kstrtouint(text + strlen("brown-out "), 10, &a) && a < model->num_chips) {
		model_brown_out(model, a);
	} else if (sscanf(text, "force %u %x", &a, &b) == 2 && a < model->num_chips) {
		model_force(model, a, b);
	} else if (sscanf(text, "fail %u %u %u", &a, &b, &c) == 3) {
		sim->failure = (struct sim_failure){ .skip = a, .count = b, .clocks = c };
	} else {
		return false;
	}

	return true;
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	char text[64] = "";

	if (count >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buf, count))
		return -EFAULT;

	return sim_command(file->private_data, text) ? (ssize_t)count : -EINVAL;
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};

static void sim_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

int sim_add_debugfs(struct sim *sim, struct dentry *parent)
{
	struct model_counts *counts = &sim->model.counts;
	struct sim_chip_reader *readers;
	struct dentry *dir;
	unsigned int i;

	readers = devm_kcalloc(sim->dev, ARRAY_SIZE(sim_chip_files), sizeof(*readers), GFP_KERNEL);
	if (!readers)
		return -ENOMEM;

	dir = debugfs_create_dir(dev_name(sim->dev), parent);
	for (i = 0; i < ARRAY_SIZE(sim_chip_files); i++) {
		readers[i] = (struct sim_chip_reader){ sim, &sim_chip_files[i] };
		debugfs_create_file(sim_chip_files[i].name, 0444, dir, &readers[i],
				    &sim_chips_fops);
	}

	debugfs_create_file("control", 0200, dir, sim, &sim_control_fops);
	debugfs_create_file("faults", 0444, dir, sim, &sim_faults_fops);
	debugfs_create_file("words", 0444, dir, sim, &sim_words_fops);
	debugfs_create_bool("pwm", 0444, dir, &sim->pwm_on);
	debugfs_create_u32("calls", 0444, dir, &sim->calls);
	debugfs_create_u32("clocks", 0444, dir, &counts->clocks);
	debugfs_create_u32("frames", 0444, dir, &counts->frames);
	debugfs_create_u32("power_cuts", 0444, dir, &sim->power_cuts);
	debugfs_create_u32("pwm_duty", 0444, dir, &sim->pwm_duty);
	debugfs_create_u64("last_latch_ns", 0444, dir, &sim->last_latch_ns);
	debugfs_create_u64("least_period_ns", 0444, dir, &counts->least_period);
	debugfs_create_ulong("levels", 0444, dir, &sim->levels);

	return devm_add_action_or_reset(sim->dev, sim_remove_debugfs, dir);
}
