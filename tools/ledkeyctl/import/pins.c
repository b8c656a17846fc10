// SPDX-License-Identifier: GPL-2.0-only
/* From OpenVFD's bank, pin and flags to a GPIO specifier */
#include <string.h>

#include "ledkeyctl/import/import.h"
#include "lib/dt/node.h"

#define PIN_PULL_UP	0x10
#define PIN_KICK_HIGH	0x40
#define PIN_ABSENT	0xff
#define PORT_PINS	32

/* The first NUMBERED_BANKS are in the order of OpenVFD's bank numbers */
enum { PERIPHS, AOBUS, GPIO0, GPIO1, GPIO2, GPIO3, GPIO4, PIO, R_PIO };

#define NUMBERED_BANKS	(GPIO3 + 1)

static const struct vfd_bank banks[] = {
	[PERIPHS] = { "gpio", "Amlogic", 157, "amlogic,*-@(periphs|cbus)-pinctrl" },
	[AOBUS] = { "gpio_ao", "Amlogic", 16, "amlogic,*-aobus-pinctrl" },
	[GPIO0] = { "gpio0", "Rockchip", PORT_PINS, "rockchip,*gpio-bank*", 0 },
	[GPIO1] = { "gpio1", "Rockchip", PORT_PINS, "rockchip,*gpio-bank*", 1 },
	[GPIO2] = { "gpio2", "Rockchip", PORT_PINS, "rockchip,*gpio-bank*", 2 },
	[GPIO3] = { "gpio3", "Rockchip", PORT_PINS, "rockchip,*gpio-bank*", 3 },
	[GPIO4] = { "gpio4", "Rockchip", PORT_PINS, "rockchip,*gpio-bank*", 4 },
	[PIO] = { "pio", "Allwinner", 11 * PORT_PINS, "allwinner,!(*-r)-pinctrl", 0, 'A' },
	[R_PIO] = { "r_pio", "Allwinner", 3 * PORT_PINS, "allwinner,*-r-pinctrl", 0, 'L' },
};

/* The names that kernels give these gpiochips. Allwinner's hold the controller's address. */
static const struct {
	const char *name;
	unsigned int bank;
} chip_names[] = {
	{ "periphs-banks", PERIPHS }, { "cbus-banks", PERIPHS }, { "banks", PERIPHS },
	{ "aobus-banks", AOBUS }, { "ao-bank", AOBUS },
	{ "gpio0", GPIO0 }, { "gpio1", GPIO1 }, { "gpio2", GPIO2 }, { "gpio3", GPIO3 },
	{ "gpio4", GPIO4 },
	{ "1c20800.pinctrl", PIO }, { "2000000.pinctrl", PIO }, { "300b000.pinctrl", PIO },
	{ "1f02c00.pinctrl", R_PIO }, { "7022000.pinctrl", R_PIO },
};

static const struct vfd_bank *find_bank(const struct vfd_conf *conf, const struct vfd_pin *pin,
					u32 number)
{
	const struct vfd_setting *chip_name = &conf->settings[VFD_CHIP_NAME];
	size_t i;

	if (!chip_name->text || !*chip_name->text) {
		if (number >= NUMBERED_BANKS)
			vfd_refuse(pin->setting,
				   "there is no bank %u: 0 and 1 are Amlogic's, and 2 to 5 Rockchip's",
				   number);
		return &banks[number];
	}

	for (i = 0; i < ARRAY_SIZE(chip_names); i++)
		if (!strcasecmp(chip_name->text, chip_names[i].name))
			return &banks[chip_names[i].bank];

	vfd_refuse(chip_name,
		   "\"%.40s\" is no gpiochip of Amlogic, Rockchip or Allwinner, such as periphs-banks, gpio4 or 300b000.pinctrl",
		   chip_name->text);
}

/* OpenVFD drives two wires open drain, and three push-pull with no regard to their flags */
static unsigned int gpio_flags(const struct vfd_wiring *wiring, enum vfd_key key, u32 flags)
{
	if (wiring->num_pins == 3)
		return key == VFD_STB ? FLAG_ACTIVE_LOW : 0;

	if (flags & PIN_KICK_HIGH)
		import_note("Flag 0x40, a short high drive before a line is released, is ignored.\n"
			    "If the panel is garbled, lower clock-frequency in the overlay.");

	return FLAG_OPEN_DRAIN | (flags & PIN_PULL_UP ? FLAG_PULL_UP : 0);
}

static void read_pin(struct vfd_wiring *wiring, enum vfd_key key, const struct vfd_conf *conf,
		     const struct vfd_panel *panel, bool minus_one)
{
	static const char * const roles[] = { "clk", "dio", "stb" };
	struct vfd_pin *pin = &wiring->pins[key];
	u32 values[VFD_MAX_VALUES], flags;

	pin->setting = &conf->settings[key];
	pin->role = roles[key];
	vfd_numbers(pin->setting, values);
	flags = values[2];

	/* The controller decides the bus. Some files name a pin for an STB that it lacks. */
	if (key >= wiring->num_pins) {
		if (flags != PIN_ABSENT)
			import_note("%s is ignored, as the %s has two wires.", pin->setting->name,
				    panel->controller->name);
		return;
	}

	if (flags == PIN_ABSENT)
		vfd_refuse(pin->setting, "0xFF says that there is no such pin, but the %s needs it",
			   panel->controller->name);
	if (flags > 0xff)
		vfd_refuse(pin->setting, "the flags 0x%X do not fit in a byte", flags);

	pin->flags = gpio_flags(wiring, key, flags);
	pin->bank = find_bank(conf, pin, values[0]);
	pin->offset = values[1];
	if (minus_one && vfd_is_amlogic_bank0(pin)) {
		if (!pin->offset)
			vfd_refuse(pin->setting, "--minus-one cannot take 1 off pin 0");
		pin->offset--;
	}
	if (pin->offset >= pin->bank->max_pins)
		vfd_refuse(pin->setting, "there is no pin %u: &%s has at most %u", values[1],
			   pin->bank->label, pin->bank->max_pins);
}

static void check_pair(const struct vfd_pin *pin, const struct vfd_pin *earlier)
{
	if (strcmp(pin->bank->vendor, earlier->bank->vendor))
		vfd_refuse(pin->setting, "its bank is of %s SoCs, but that of %s is of %s SoCs",
			   pin->bank->vendor, earlier->setting->name, earlier->bank->vendor);
	if (pin->bank == earlier->bank && pin->offset == earlier->offset)
		vfd_refuse(pin->setting, "%s has the same pin", earlier->setting->name);
}

/* Amlogic's names differ from SoC to SoC, so they have to wait for the board's tree */
static const char *pad_name(const struct vfd_pin *pin)
{
	const struct vfd_bank *bank = pin->bank;

	if (bank->first_port)
		return format("P%c%u", bank->first_port + pin->offset / PORT_PINS,
			      pin->offset % PORT_PINS);
	if (bank >= &banks[GPIO0] && bank <= &banks[GPIO4])
		return format("GPIO%td_%c%u", bank - &banks[GPIO0], 'A' + pin->offset / 8,
			      pin->offset % 8);

	return NULL;
}

void vfd_read_pins(struct vfd_wiring *wiring, const struct vfd_conf *conf,
		   const struct vfd_panel *panel, bool minus_one)
{
	unsigned int i, j;

	wiring->num_pins = panel->chip->wire->strobe ? 3 : 2;
	for (i = 0; i < ARRAY_SIZE(wiring->pins); i++)
		read_pin(wiring, i, conf, panel, minus_one);

	for (i = 0; i < wiring->num_pins; i++) {
		for (j = 0; j < i; j++)
			check_pair(&wiring->pins[i], &wiring->pins[j]);
		wiring->pins[i].pad = pad_name(&wiring->pins[i]);
	}
}

/* The bank whose numbers differ between Amlogic's kernels and mainline */
bool vfd_is_amlogic_bank0(const struct vfd_pin *pin)
{
	return pin->bank == &banks[PERIPHS];
}

/* Without its flags, as in "&gpio 64" or "&pio 7 5" */
const char *vfd_pin_specifier(const struct vfd_pin *pin)
{
	if (pin->bank->first_port)
		return format("&%s %u %u", pin->bank->label, pin->offset / PORT_PINS,
			      pin->offset % PORT_PINS);

	return format("&%s %u", pin->bank->label, pin->offset);
}

/* Whether @cells, which follow the phandle of @pin's controller, mean @pin */
bool vfd_pin_matches(const struct vfd_pin *pin, const u32 *cells)
{
	if (pin->bank->first_port)
		return cells[0] * PORT_PINS + cells[1] == pin->offset;

	return cells[0] == pin->offset;
}

/* Its flags, in words */
const char *vfd_pin_mode(const struct vfd_pin *pin)
{
	if (pin->flags & FLAG_PULL_UP)
		return "open drain, pull-up";
	if (pin->flags & FLAG_OPEN_DRAIN)
		return "open drain";

	return pin->flags & FLAG_ACTIVE_LOW ? "push-pull, active low" : "push-pull";
}
