/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_H
#define SIM_H

#include <linux/spinlock.h>
#include <linux/types.h>

#include "../model/model.h"

struct dentry;
struct device;
struct fwnode_handle;

/* The GPIO lines: the model's shared pins, and then these. The spare ones go nowhere. */
enum {
	SIM_DATA_OUT = MODEL_OWN,
	SIM_SPARE_0,
	SIM_SPARE_1,
	SIM_OWN,
	SIM_LINES = SIM_OWN + MODEL_PINS - MODEL_OWN
};

/**
 * struct sim_failure - bus errors to come
 * @skip: the SPI transfers, or on GPIOs the rising clock edges, that pass first
 * @count: how many then fail
 * @clocks: the clocks that a failing SPI transfer still gives
 */
struct sim_failure {
	unsigned int skip;
	unsigned int count;
	unsigned int clocks;
};

/**
 * struct sim_tail - the end of an SPI transfer that has been reported as done, and is still to go
 * @byte: its bits
 * @clocks: how many; 0 if there is no tail
 * @half_ns: half a clock period
 * @start_ns: the model's time at which it begins
 */
struct sim_tail {
	u8 byte;
	unsigned int clocks;
	u32 half_ns;
	u64 start_ns;
};

/**
 * struct sim - a board with a chain on it
 * @dev: its platform device
 * @lock: protects all below
 * @model: the chips
 * @levels: bit n is what line n is driven to
 * @skew_ns: how far the model's time is ahead of the monotonic clock
 * @edge_ns: the model's time at the last edge
 * @fixed_ns: the model's time while a controller dictates it, otherwise 0
 * @posted: GPIO writes are posted, and bunch up unless a read comes between
 * @unflushed: no read has followed the last such write
 * @dma: the SPI controller reports the end of a long transfer a byte early
 * @tail: that byte
 * @failure: bus errors to come
 * @supply_fails: whether the regulator fails to go off, and to come on
 * @reset_fails: whether the reset line fails to fall, and to rise
 * @pwm_fails: whether the PWM fails to be set
 * @pwm_on: it is enabled
 * @pwm_duty: its output, in sixteenths
 * @calls: how often a GPIO controller was asked to set lines
 * @power_cuts: how often VDD has fallen
 * @last_latch_ns: when a frame was last latched, on the monotonic clock
 * @log: the words that were latched, in the order of the wire, while there is room
 * @log_len: how many
 */
struct sim {
	struct device *dev;
	spinlock_t lock; /* all below */
	struct model model;
	unsigned long levels;
	u64 skew_ns;
	u64 edge_ns;
	u64 fixed_ns;
	bool posted;
	bool unflushed;
	bool dma;
	struct sim_tail tail;
	struct sim_failure failure;
	bool supply_fails[2];
	bool reset_fails[2];
	bool pwm_fails;
	bool pwm_on;
	u32 pwm_duty;
	u32 calls;
	u32 power_cuts;
	u64 last_latch_ns;
	u16 log[1024];
	unsigned int log_len;
};

/* These three need the lock. */
u64 sim_now(const struct sim *sim);
void sim_drive(struct sim *sim, unsigned int line, bool level);
bool sim_must_fail(struct sim *sim);

int sim_add_gpio(struct sim *sim, struct fwnode_handle *node);
int sim_add_spi(struct sim *sim, struct fwnode_handle *node);
int sim_add_supply(struct sim *sim, struct fwnode_handle *node);
int sim_add_pwm(struct sim *sim);
int sim_add_debugfs(struct sim *sim, struct dentry *parent);

#endif /* SIM_H */
