// SPDX-License-Identifier: GPL-2.0-only
/*
 * Documentation/tv-boxes.md. tests/tool/import-boot.sh boots its example in a tree that
 * claims to be an S905X2's. Grid 0 has the icons.
 */
#include "harness.h"

#define USB	BIT(1)
#define LAN	BIT(5)
#define WLAN	BIT(6)

/* The node is not a case, so the driver has probed it before the chip was wired */
static void connect_panel(void)
{
	put(DRIVER "/unbind", "ledkey-display");
	wire("fd628");
	put(DRIVER "/bind", "ledkey-display");
}

static unsigned int lit_icons(void)
{
	sleep_ms(2000);

	return first_chip()->pins[0];
}

SUITE_TEST("tv-box", running_tree_names_the_pins)
{
	const char *conf = "vfd_gpio_clk=0,17,0 vfd_gpio_dat=0,27,0 vfd_gpio_stb=0,22,0\n"
			   "vfd_chars=0,4,3,2,1 vfd_dot_bits=0,1,2,3,4,5,6\n"
			   "vfd_display_type=1,0,0,0";

	shell(NULL, "echo '%s' >/tmp/vfd.conf", conf);
	/* The other cases in this tree have the same pins */
	EXPECT_HAS(shell(NULL, "cd /tmp && ledkeyctl import --as-written vfd.conf box.dts"),
		   "<&gpio 17> GPIOH_1");
}

/* The loopback stands in for each interface */
static void check_interface(const char *old_name, const char *name, unsigned int icon)
{
	shell(NULL, "ip link set %s name %s", old_name, name);
	shell(NULL, "grep -v usb /bin/box-icons | sh -e");
	shell(NULL, "ip link set %s up", name);
	EXPECT_EQ(lit_icons(), icon);
	shell(NULL, "ip link set %s down", name);
	EXPECT_EQ(lit_icons(), 0);
}

SUITE_TEST("tv-box", network_icons)
{
	connect_panel();
	check_interface("lo", "eth0", LAN);
	check_interface("eth0", "wlan0", WLAN);
}

/* dummy_hcd is a USB port, and loading a gadget plugs something into it */
SUITE_TEST("tv-box", usb_icon)
{
	int status;

	shell(&status, "modprobe dummy_hcd");
	if (status)
		skip("the guest has no USB modules");

	connect_panel();
	shell(NULL, "box-icons");
	EXPECT_EQ(lit_icons() & USB, 0);
	shell(NULL, "modprobe usb_f_acm && modprobe g_serial");
	EXPECT_EQ(lit_icons() & USB, USB);
	shell(NULL, "rmmod g_serial");
	EXPECT_EQ(lit_icons() & USB, 0);
}
