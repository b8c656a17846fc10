/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel's pins */
#ifndef IMPORT_PINS_H
#define IMPORT_PINS_H

#include "ledkeyctl/import/panel.h"
#include "lib/dt/pins.h"

/**
 * struct vfd_pin - CLK, DIO or STB
 * @setting: the line of the file that gives it
 * @role: "clk", "dio" or "stb"
 * @label: of its controller
 * @line: its number there, and that controller in the box's tree if there is one
 * @flags: the last cell of its specifier
 * @pad: its name in the SoC's datasheet, or NULL
 * @line_name: its name in the box's tree, or NULL
 */
struct vfd_pin {
	const struct vfd_setting *setting;
	const char *role;
	const char *label;
	struct dt_line line;
	unsigned int flags;
	const char *pad;
	const char *line_name;
};

/**
 * struct vfd_wiring - how the panel is connected
 * @num_pins: 2 or 3
 * @pins: CLK, DIO and STB
 * @num_rivals: the length of @rivals
 * @rivals: the paths of nodes that would take the panel's pins, for the overlay to disable
 * @is_for_attach: no overlay is made, and "attach" looks for the holders of the pins itself
 */
struct vfd_wiring {
	unsigned int num_pins;
	struct vfd_pin pins[3];
	unsigned int num_rivals;
	const char **rivals;
	bool is_for_attach;
};

void vfd_read_pins(struct vfd_wiring *wiring, const struct vfd_conf *conf,
		   const struct vfd_panel *panel, bool minus_one);
const char *vfd_vendor(const struct vfd_pin *pin);
bool vfd_is_amlogic_bank0(const struct vfd_pin *pin);
const char *vfd_pin_specifier(const struct vfd_pin *pin);
const char *vfd_pin_mode(const struct vfd_pin *pin);

#endif
