/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The current kernel's ways to provide a PWM and to apply an overlay, on kernels back to 6.1
 */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/of.h>
#include <linux/pwm.h>

/* The driver's compat.mk defines both. No kernel that takes the in-tree build is that old. */
#ifdef TB627XX_OLD_OVERLAY
#define of_overlay_fdt_apply(blob, size, id, base)	of_overlay_fdt_apply(blob, size, id)
#endif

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
