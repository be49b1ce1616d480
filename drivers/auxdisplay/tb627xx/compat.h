/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The current kernel's interfaces, on kernels back to 6.1
 *
 * compat.mk includes this before every source file, and defines TB627XX_OLD_*
 * by what the kernel's headers hold. A missing macro is tested for directly.
 */
#ifndef TB627XX_COMPAT_H
#define TB627XX_COMPAT_H

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/workqueue.h>

/* The line-display core's header is in no headers package. */
#ifdef TB627XX_OUT_OF_TREE
#undef CONFIG_TB627XX_LINEDISP
#endif

#ifdef TB627XX_OLD_COMPATIBLE
#define fwnode_device_is_compatible(node, name) \
	(fwnode_property_match_string(node, "compatible", name) >= 0)
#endif

#ifdef TB627XX_OLD_LED_STATE
enum led_default_state led_init_default_state_get(struct fwnode_handle *fwnode);
#endif

#ifdef TB627XX_OLD_CLASS
static inline struct class *tb627xx_class_create(const char *name)
{
	return class_create(THIS_MODULE, name);
}

#undef class_create
#define class_create	tb627xx_class_create
#endif

#ifdef TB627XX_OLD_GPIO_DEVICE
#define gpiod_to_gpio_device(pin)	gpiod_to_chip(pin)
#define gpio_device_to_device(chip)	((chip)->parent)
#endif

#ifdef TB627XX_OLD_PWM_APPLY
#define pwm_apply_might_sleep	pwm_apply_state
#endif

/* Nothing is undone at unbind, since mutex_destroy() is only a debugging aid. */
#ifndef devm_mutex_init
#define devm_mutex_init(dev, lock)	({ mutex_init(lock); 0; })
#endif

#ifndef dev_err_ptr_probe
#define dev_err_ptr_probe(dev, err, ...)	ERR_PTR(dev_err_probe(dev, err, __VA_ARGS__))
#define dev_err_cast_probe(dev, ptr, ...)	dev_err_ptr_probe(dev, PTR_ERR(ptr), __VA_ARGS__)
#endif

/* A symbol namespace was a bare word. */
#ifdef TB627XX_OLD_NAMESPACE
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns)	MODULE_INFO(import_ns, ns)
#undef EXPORT_SYMBOL_NS_GPL
#ifdef TB627XX_OLD_LICENSE
#define EXPORT_SYMBOL_NS_GPL(symbol, ns)	__EXPORT_SYMBOL(symbol, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(symbol, ns)	__EXPORT_SYMBOL(symbol, "GPL", ns)
#endif
#endif

#ifdef TB627XX_OLD_HRTIMER
#define hrtimer_setup(timer, callback, ...) \
	({ hrtimer_init(timer, __VA_ARGS__); (timer)->function = callback; })
#endif

/* Setting a GPIO could not fail. */
#ifdef TB627XX_OLD_GPIO_SET
#define gpiod_set_value(...)		({ gpiod_set_value(__VA_ARGS__); 0; })
#define gpiod_set_value_cansleep(...)	({ gpiod_set_value_cansleep(__VA_ARGS__); 0; })
#endif

#ifdef TB627XX_OLD_WORKQUEUE
#define system_dfl_wq	system_unbound_wq
#endif

#ifdef TB627XX_OLD_CHILD_LOOP
DEFINE_FREE(tb627xx_node, struct fwnode_handle *, fwnode_handle_put(_T))
#define fwnode_for_each_available_child_node_scoped(parent, child)		\
	for (struct fwnode_handle *child __free(tb627xx_node) =			\
		fwnode_get_next_available_child_node(parent, NULL);		\
	     child; child = fwnode_get_next_available_child_node(parent, child))
#endif

#endif /* TB627XX_COMPAT_H */
