// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/recipes.md, whose blocks are in /recipes */
#include <sched.h>
#include <sys/mount.h>

#include "test-tool.h"

static pid_t cook(const char *recipe)
{
	return tool_launch(format("sh /recipes/%s.sh", recipe));
}

static void tap_key(unsigned int number)
{
	const u8 *key = find_board("tm1638-8key")->keys[number - 1];

	sim("press 0 %u %u", key[0] - 1, key[1] - 1);
	sleep_ms(150);
	sim("release 0 %u %u", key[0] - 1, key[1] - 1);
	sleep_ms(150);
}

TEST(each_has_a_test_here)
{
	EXPECT_STR(shell(NULL, "ls /recipes"),
		   "a-clock.sh\n"
		   "a-command-on-a-key-press.sh\n"
		   "a-countdown.sh\n"
		   "a-font-from-boot.udev\n"
		   "a-network-or-disk-icon.sh\n"
		   "text-and-keys-from-c.c\n"
		   "text-and-keys-from-python.python\n"
		   "the-cpu-s-temperature.sh\n"
		   "the-ip-address-at-boot.ini\n"
		   "the-ip-address-at-boot.sh\n");
}

SLOW_TEST(a_clock)
{
	start("tm1637", "tm1637-clock");
	tool_set_time(12, 34, 0);
	cook("a-clock");
	EXPECT_HAS(tool_film(tool_launch("sleep 2"), 4, ""),
		   "06 db 4f 66;06 5b 4f 66;06 db 4f 66;");
}

SLOW_TEST(temperature)
{
	start("tm1637", "tm1637-clock");
	EXPECT_EQ(unshare(CLONE_NEWNS), 0);
	EXPECT_EQ(mount("sensor", "/sys/class/thermal", "tmpfs", 0, NULL), 0);
	shell(NULL, "cd /sys/class/thermal; mkdir thermal_zone0; echo 47236 >thermal_zone0/temp");

	cook("the-cpu-s-temperature");
	sleep_ms(500);
	EXPECT_STR(pins(0, 4), "66 07 63 39");
	shell(NULL, "echo 5000 >/sys/class/thermal/thermal_zone0/temp");
	sleep_ms(2000);
	EXPECT_STR(pins(0, 4), "00 6d 63 39");
}

/* The address is given to a loopback device that only this test has, and that stays down */
SLOW_TEST(ip_address)
{
	const char *program = shell(NULL, "sed -n s/^ExecStart=//p /recipes/*.ini | xargs echo -n");
	pid_t service;

	start("tm1637", "tm1637-4digit");
	EXPECT_EQ(unshare(CLONE_NEWNET), 0);
	shell(NULL, "mkdir -p /usr/local/bin; cp /recipes/the-ip-address-at-boot.sh %s", program);
	shell(NULL, "chmod +x %s", program);
	shell(NULL, "ip address add 127.0.0.1/8 dev lo");

	service = tool_launch(program);
	sleep_ms(1500);
	EXPECT_STR(pins(0, 4), "40 40 40 40");
	shell(NULL, "ip address add 192.0.2.17/24 scope global dev lo");
	EXPECT_STR(tool_finish(service, 0), "");
	EXPECT_STR(get("message"), "192.0.2.17   ");
}

SLOW_TEST(countdown)
{
	pid_t script;

	start("tm1637", "tm1637-clock");
	tool_set_time(12, 0, 0);
	script = cook("a-countdown");
	sleep_ms(1600);
	EXPECT_STR(pins(0, 4), "00 db 6d 6f");

	tool_set_time(12, 2, 57);
	EXPECT_HAS(tool_film(script, 4, ""), "00 bf 3f 5b;00 bf 3f 06;00 bf 3f 3f;");
	tool_finish(script, 0);
	EXPECT_EQ(tool_levels(1200), BIT(0) | BIT(8));
}

SLOW_TEST(command_on_a_key_press)
{
	start("tm1638", "tm1638-8key");
	cook("a-command-on-a-key-press");
	sleep_ms(300);

	tap_key(1);
	tap_key(1);
	tap_key(2);
	EXPECT_EQ(first_chip()->level, 7);
	tap_key(3);
	EXPECT_EQ(get("message")[1], '.');
}

SLOW_TEST(network_and_disk_icons)
{
	start("tm1638", "tm1638-8key");
	shell(NULL, "ip link set lo name eth0");
	EXPECT_STR(tool_finish(cook("a-network-or-disk-icon"), 0), "");
	EXPECT_HAS(get(":red:indicator-2/trigger"), "[disk-activity]");

	/* The trigger has many settings, and none may get lost */
	shell(NULL, "ledkeyctl test -t 0; ip link set eth0 up");
	sleep_ms(300);
	EXPECT_STR(get(":red:indicator-1/rx"), "1");
	EXPECT_STR(pins(0, 1), "100");
	shell(NULL, "ip link set eth0 down");
	sleep_ms(300);
	EXPECT_STR(pins(0, 1), "00");
	shell(NULL, "ip link set eth0 name lo");
}

/* The guest has no udev, so this runs what the rule would */
SLOW_TEST(font_from_boot)
{
	start("tm1637", "tm1637-4digit");
	EXPECT_HAS(get("/recipes/a-font-from-boot.udev"), "KERNEL==\"display\"");
	shell(NULL, "%s",
	      "sed -n 's/%k/display/; s/.*RUN+=\"\\(.*\\)\"/\\1/p' /recipes/*.udev | sh");
	put("message", "DB7");
	EXPECT_STR(pins(0, 4), "5e 7c 27 00");
}

static void expect_presses_counted(const char *command)
{
	unsigned int tries;

	start("tm1638", "tm1638-8key");
	tool_launch(command);
	for (tries = 0; tries < 100 && !*get("message"); tries++)
		sleep_ms(100);
	EXPECT_STR(get("/tmp/output"), "");
	EXPECT_STR(pins(0, 2), "3f 00");

	tap_key(1);
	tap_key(8);
	EXPECT_STR(get("/tmp/output"), format("key %u\nkey %u", macro_key(1), macro_key(8)));
	EXPECT_STR(pins(0, 2), "5b 00");
}

SLOW_TEST(from_c)
{
	expect_presses_counted("count-presses $(ledkeyctl list | cut -f 5)");
}

SLOW_TEST(from_python)
{
	expect_presses_counted("/usr/bin/python3.11 /recipes/text-and-keys-from-python.python");
}
