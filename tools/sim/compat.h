/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The current kernel's way to provide a PWM, on kernels back to 6.1
 */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/pwm.h>

/* From the driver's compat.mk. No kernel that takes the in-tree build is that old. */
#ifdef TB627XX_OLD_PWM_CHIP
static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int npwm, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;

	return chip;
}

#define devm_pwmchip_alloc	sim_pwmchip_alloc
#define pwmchip_parent(chip)	((chip)->dev)
#endif

#endif /* SIM_COMPAT_H */
