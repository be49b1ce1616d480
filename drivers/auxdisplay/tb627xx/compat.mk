# SPDX-License-Identifier: GPL-2.0-only
#
# Find which of its older interfaces the kernel has, and define TB627XX_OLD_NAME for each, for
# compat.h and the simulator. The headers are searched because a version number cannot tell:
# stable and vendor kernels take changes from later ones.

# $(call tb627xx-declares,HEADER,PATTERN): lines of comments do not count.
tb627xx-declares = $(shell grep -sE '^\s*([^[:space:]/*].*)?\<$(strip $2)\>' \
			   $(srctree)/include/linux/$(strip $1))
tb627xx-old-if = $(if $(call tb627xx-declares,$2,$3),-DTB627XX_OLD_$1)
tb627xx-old-unless = $(if $(call tb627xx-declares,$2,$3),,-DTB627XX_OLD_$1)

tb627xx-old := \
	$(call tb627xx-old-if,CLASS,		device/class.h,	class_create.owner) \
	$(call tb627xx-old-if,GPIO_SET,		gpio/consumer.h, void gpiod_set_value) \
	$(call tb627xx-old-if,LICENSE,		export.h,	_gpl) \
	$(call tb627xx-old-if,NAMESPACE,	export.h,	__stringify.ns) \
	$(call tb627xx-old-unless,CHILD_LOOP,	property.h,	fwnode_for_each_available_child_node_scoped) \
	$(call tb627xx-old-unless,COMPATIBLE,	property.h,	fwnode_device_is_compatible) \
	$(call tb627xx-old-unless,GPIO_DEVICE,	gpio/driver.h,	gpio_device_to_device) \
	$(call tb627xx-old-unless,GPIO_DEVICE,	gpio/driver.h,	gpiod_to_gpio_device) \
	$(call tb627xx-old-unless,HRTIMER,	hrtimer.h,	hrtimer_setup) \
	$(call tb627xx-old-unless,LED_STATE,	leds.h,		led_init_default_state_get) \
	$(call tb627xx-old-unless,OVERLAY,	of.h,		target_base) \
	$(call tb627xx-old-unless,PWM_APPLY,	pwm.h,		pwm_apply_might_sleep) \
	$(call tb627xx-old-unless,PWM_CHIP,	pwm.h,		devm_pwmchip_alloc) \
	$(call tb627xx-old-unless,WORKQUEUE,	workqueue.h,	system_dfl_wq)

subdir-ccflags-y += $(tb627xx-old)
ccflags-y += -include $(dir $(lastword $(MAKEFILE_LIST)))compat.h
