// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM on the brightness pins of start-bit chips
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "display.h"

#define TB627XX_DUTY_UNKNOWN	(-1)
#define TB627XX_DUTY_DISABLED	(-2)

int tb627xx_dimmer_get(struct tb627xx_display *display, const struct tb627xx_part *part)
{
	struct device *dev = display->dev;
	struct pwm_state state;

	if (part->protocol->has_load || !device_property_present(dev, "pwms"))
		return 0;

	display->pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(display->pwm))
		return dev_err_probe(dev, PTR_ERR(display->pwm), "cannot get pwms\n");

	pwm_init_state(display->pwm, &state);
	if (!state.period)
		return dev_err_probe(dev, -EINVAL, "pwms must give a period\n");

	display->duty = TB627XX_DUTY_UNKNOWN;

	return 0;
}

/*
 * Returns the duty of the brightest chip, since all share one PWM. A chip at 0 is sent a
 * blank frame.
 *
 * The PWM keeps running at a duty of 0, because a disabled one's level is undefined. It is
 * disabled when the display stops, because some controllers refuse to suspend otherwise.
 */
static int tb627xx_dimmer_duty(const struct tb627xx_display *display)
{
	const struct tb627xx_chain *chain = &display->engine.chain;
	const struct tb627xx_chip *chip;
	u8 duty = 0;

	if (!display->powered || chain->asleep)
		return TB627XX_DUTY_DISABLED;

	for (chip = chain->chips; chip < chain->chips + chain->num_chips; chip++)
		if (tb627xx_chain_mode(chain, chip) != TB627XX_MODE_STANDBY)
			duty = max(duty, tb627xx_chain_level(chain, chip));

	return duty;
}

void tb627xx_dimmer_update(struct tb627xx_display *display)
{
	struct pwm_state state;
	int duty, ret;

	if (!display->pwm)
		return;

	duty = tb627xx_dimmer_duty(display);
	if (duty == display->duty)
		return;

	pwm_init_state(display->pwm, &state);
	state.enabled = duty != TB627XX_DUTY_DISABLED;
	if (state.enabled)
		pwm_set_relative_duty_cycle(&state, duty, TB627XX_MAX_BRIGHTNESS + 1);

	ret = pwm_apply_might_sleep(display->pwm, &state);
	if (ret && !display->pwm_failing)
		dev_err_ratelimited(display->dev, "cannot set the PWM: %pe\n", ERR_PTR(ret));
	display->pwm_failing = ret;
	display->duty = ret ? TB627XX_DUTY_UNKNOWN : duty;
}
