/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of "ledkeyctl import": a vfd.conf gives a panel and its pins, and those an overlay */
#ifndef IMPORT_H
#define IMPORT_H

#include "chips.h"
#include "ledkeyctl/import/tree.h"
#include "lib/util.h"

#define VFD_NODE	"ledkey-display"

#define VFD_DIGITS	4
#define VFD_STROKES	7
#define VFD_SLOTS	7	/* the entries of vfd_dot_bits */
#define VFD_MAX_VALUES	8

/* The pins come first, so that their keys also index struct vfd_wiring's */
enum vfd_key {
	VFD_CLK,
	VFD_DAT,
	VFD_STB,
	VFD_CHARS,
	VFD_DOT_BITS,
	VFD_DISPLAY_TYPE,
	VFD_CHIP_NAME,
	VFD_KEYS
};

/**
 * struct vfd_setting - one name='value' of a vfd.conf
 * @path: the file
 * @name: the name
 * @line: its line, from 1
 * @text: the value without its quotes, or NULL if the file has no such line
 */
struct vfd_setting {
	const char *path;
	const char *name;
	unsigned int line;
	const char *text;
};

struct vfd_conf {
	struct vfd_setting settings[VFD_KEYS];
};

/**
 * struct vfd_controller - one of OpenVFD's LED controllers
 * @name: as it is printed on the chip
 * @like_fd650: OpenVFD drives it with its FD650 code, which never reads the ACK, never
 *		transposes, and has its own idea of some display types
 * @num_grids: the mode that OpenVFD always sets, or 0 to leave the choice to the driver
 */
struct vfd_controller {
	const char *name;
	bool like_fd650;
	unsigned int num_grids;
};

struct vfd_led {
	unsigned int grid;
	unsigned int segment;
};

/* LEDs that light together: the colon, or an icon. At most, that is every digit's point. */
struct vfd_mark {
	const char *function;
	unsigned int count;
	struct vfd_led leds[VFD_DIGITS];
};

/**
 * struct vfd_panel - a front panel, in the driver's terms
 * @controller: OpenVFD's view of the chip
 * @compatible: the chip's name in a device tree
 * @chip: the driver's view of it
 * @type: OpenVFD's display type
 * @transposed: the digits are on segment pins, and their strokes on grid pins
 * @clock_hz: the bus clock
 * @digits: a to g of each digit, from the left
 * @num_marks: the length of @marks
 * @marks: the colon and the icons
 */
struct vfd_panel {
	const struct vfd_controller *controller;
	const char *compatible;
	const struct ledkey_chip *chip;
	unsigned int type;
	bool transposed;
	unsigned int clock_hz;
	struct vfd_led digits[VFD_DIGITS][VFD_STROKES];
	unsigned int num_marks;
	struct vfd_mark marks[VFD_SLOTS];
};

/**
 * struct vfd_bank - a GPIO controller that a vfd.conf can name
 * @label: its label in the device tree
 * @vendor: the maker of its SoC
 * @max_pins: the most pins that it has on any SoC
 * @compatible: a pattern for its node or the parent, to find it in a tree without labels
 * @index: how many such controllers have a lower address
 * @first_port: the letter of its first port, if a specifier has a cell for the port
 */
struct vfd_bank {
	const char *label;
	const char *vendor;
	unsigned int max_pins;
	const char *compatible;
	unsigned int index;
	char first_port;
};

/**
 * struct vfd_pin - CLK, DIO or STB
 * @setting: the line that gives it
 * @role: "clk", "dio" or "stb"
 * @bank: its controller
 * @offset: its number there
 * @flags: the last cell of its specifier
 * @controller: the node of @bank in the board's tree, or NULL
 * @pad: its name in the SoC's datasheet, or NULL
 * @line_name: its name in the board's tree, or NULL
 */
struct vfd_pin {
	const struct vfd_setting *setting;
	const char *role;
	const struct vfd_bank *bank;
	unsigned int offset;
	unsigned int flags;
	const char *controller;
	const char *pad;
	const char *line_name;
};

/**
 * struct vfd_wiring - how the panel is connected
 * @num_pins: 2 or 3
 * @pins: CLK, DIO and STB
 * @num_rivals: the length of @rivals
 * @rivals: the paths of nodes that would take the panel's pins, for the overlay to disable
 */
struct vfd_wiring {
	unsigned int num_pins;
	struct vfd_pin pins[3];
	unsigned int num_rivals;
	const char **rivals;
};

/* import-file.c */
__noreturn void import_fail(const char *path, int err);
void *import_resize(void *array, size_t count, size_t size);
char *import_read_text(const char *path);
void import_save(const char *path, const char *text, bool replace);

/* import-conf.c */
void vfd_read_conf(struct vfd_conf *conf, const char *path);
void vfd_numbers(const struct vfd_setting *setting, u32 values[VFD_MAX_VALUES]);
__noreturn __printf(2, 3) void vfd_refuse(const struct vfd_setting *setting, const char *fmt, ...);

/* import-panel.c */
const struct vfd_controller *vfd_find_controller(const char *name);
void vfd_read_panel(struct vfd_panel *panel, const struct vfd_conf *conf,
		    const struct vfd_controller *instead);

/* import-icons.c */
const struct vfd_mark *vfd_colon(const struct vfd_panel *panel);

/* import-pins.c */
void vfd_read_pins(struct vfd_wiring *wiring, const struct vfd_conf *conf,
		   const struct vfd_panel *panel, bool minus_one);
bool vfd_is_amlogic_bank0(const struct vfd_pin *pin);
const char *vfd_pin_specifier(const struct vfd_pin *pin);
bool vfd_pin_matches(const struct vfd_pin *pin, const u32 *cells);
const char *vfd_pin_mode(const struct vfd_pin *pin);

/* import-board.c */
void vfd_fit_board(struct vfd_wiring *wiring, const char *folder, bool minus_one);

/* import-rivals.c */
void vfd_find_rivals(struct vfd_wiring *wiring, const struct tree *tree);

/* import-overlay.c */
char *vfd_overlay(const struct vfd_panel *panel, const struct vfd_wiring *wiring);

/* import-report.c */
__printf(1, 2) void import_note(const char *fmt, ...);
void import_report(const struct vfd_panel *panel, const struct vfd_wiring *wiring,
		   const char *output);

#endif
