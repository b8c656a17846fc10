// SPDX-License-Identifier: GPL-2.0-only
#include "lib/dt/socs.h"

const struct dt_soc dt_socs[] = {
	{ DT_AMLOGIC, "amlogic,meson-g12a-periphs-pinctrl|amlogic,g12a", "gpio",
	  "GPIOZ_0-15 GPIOH_0-8 BOOT_0-15 GPIOC_0-7 GPIOA_0-15 GPIOX_0-19", true },
	{ DT_AMLOGIC, "amlogic,meson-g12a-aobus-pinctrl", "gpio_ao", "GPIOAO_0-11 GPIOE_0-2" },
	{ DT_AMLOGIC, "amlogic,meson-gxl-periphs-pinctrl", "gpio",
	  "GPIOZ_0-15 GPIOH_0-9 BOOT_0-15 CARD_0-6 GPIODV_0-29 GPIOX_0-18 GPIOCLK_0-1" },
	{ DT_AMLOGIC, "amlogic,meson-gxl-aobus-pinctrl", "gpio_ao", "GPIOAO_0-9" },
	{ DT_AMLOGIC, "amlogic,meson-gxbb-periphs-pinctrl", "gpio",
	  "GPIOZ_0-15 GPIOH_0-3 BOOT_0-17 CARD_0-6 GPIODV_0-29 GPIOY_0-16 GPIOX_0-22 GPIOCLK_0-3" },
	{ DT_AMLOGIC, "amlogic,meson-gxbb-aobus-pinctrl", "gpio_ao", "GPIOAO_0-13" },
	{ DT_AMLOGIC, "amlogic,meson-s4-periphs-pinctrl", "gpio",
	  "GPIOB_0-13 GPIOC_0-7 GPIOE_0-1 GPIOD_0-11 GPIOH_0-11 GPIOX_0-19 GPIOZ_0-12" },
	{ DT_AMLOGIC, "amlogic,*-periphs-pinctrl|amlogic,*-cbus-pinctrl", "gpio" },
	{ DT_AMLOGIC, "amlogic,*-aobus-pinctrl", "gpio_ao" },
	{ DT_ALLWINNER, "allwinner,*-r-pinctrl", "r_pio" },
	{ DT_ALLWINNER, "allwinner,*-pinctrl", "pio" },
	{ DT_ROCKCHIP, "rockchip,*gpio-bank*", "gpio" },
	{ DT_BROADCOM, "brcm,bcm2835-gpio|brcm,bcm2711-gpio|raspberrypi,rp1-gpio", "gpio" },
	{ }
};
