// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips have minimum times only, so a frame may be interrupted or sleep
 * anywhere. Each clock here is a fall and then a rise: CLK idles high.
 */
#include <linux/bitrev.h>
#include <linux/device.h>
#include <linux/kernel.h>

#include "bitbang.h"

#define to_bitbang(core)	container_of(core, struct ledkey_bitbang, bus)

/* These hold for every chip, or are more than it needs */
#define SETUP_NS	100
#define HOLD_NS		100
#define FRAME_GAP_NS	1000	/* last rise to STB rise; STB high; stop to start */
#define ACK_PULSE_NS	1000

/* A chip that sends holds DIO for at most a byte and its own ACK */
#define RECOVERY_CLOCKS	10
/* The lines have not been measured then, so this suits the slowest */
#define RECOVERY_NS	500000

/* Each of these leaves its time running, and the next edge of CLK or STB waits for it */
static void clk_low(struct ledkey_bitbang *bus, u32 ns)
{
	ledkey_lines_edge(&bus->lines, bus->lines.clk, false, ns + bus->lines.down_ns);
}

static void clk_high(struct ledkey_bitbang *bus, u32 ns)
{
	ledkey_lines_edge(&bus->lines, bus->lines.clk, true, ns + bus->lines.up_ns);
}

static void hold(struct ledkey_bitbang *bus, u32 ns)
{
	ledkey_timer_extend(&bus->lines.timer, ns);
}

static void set_dio(struct ledkey_bitbang *bus, enum ledkey_dio state, u32 ns)
{
	struct ledkey_lines *lines = &bus->lines;

	ledkey_lines_set_dio(lines, state);
	hold(bus, ns + (state == LEDKEY_DIO_LOW ? lines->down_ns : lines->up_ns));
}

static noinline void wait(struct ledkey_bitbang *bus)
{
	ledkey_timer_wait(&bus->lines.timer);
}

/* How long after CLK falls the chip's bit can be read, through the pull-up */
static u32 answer_ns(const struct ledkey_bitbang *bus)
{
	return bus->wire->output_ns + bus->lines.rise_ns * 3 / 2;
}

static void send_bit(struct ledkey_bitbang *bus, bool bit, u32 high_ns)
{
	enum ledkey_dio was = bus->lines.dio_state;

	if (was == bit || bus->wire->strobe) {
		clk_low(bus, bus->half_ns);
	} else {
		/*
		 * A change before CLK is really low would be a start or a stop.
		 * And after a ninth clock, the chip has yet to let go.
		 */
		clk_low(bus, was == LEDKEY_DIO_RELEASED ?
			     max_t(u32, bus->wire->output_ns, bus->half_ns) : HOLD_NS);
		wait(bus);
		hold(bus, bus->half_ns - HOLD_NS);
	}

	if (was != bit)
		set_dio(bus, bit, SETUP_NS);
	clk_high(bus, high_ns);
}

static bool receive_bit(struct ledkey_bitbang *bus)
{
	clk_low(bus, max(bus->half_ns, answer_ns(bus)));
	clk_high(bus, bus->half_ns);

	return ledkey_lines_get_dio(&bus->lines);
}

/* Returns true if the chip pulled DIO low */
static bool ninth_clock(struct ledkey_bitbang *bus)
{
	struct ledkey_lines *lines = &bus->lines;
	u32 pulse_ns = max_t(u32, bus->half_ns, ACK_PULSE_NS);
	bool ack;

	/*
	 * The chip pulls from the eighth fall, so a 1 must be released before
	 * it. A 0 must wait until after it, or its rise would be a stop.
	 */
	wait(bus);
	if (lines->dio_state == LEDKEY_DIO_HIGH)
		ledkey_lines_set_dio(lines, LEDKEY_DIO_RELEASED);
	clk_low(bus, HOLD_NS);
	wait(bus);
	ledkey_lines_set_dio(lines, LEDKEY_DIO_RELEASED);
	hold(bus, max(pulse_ns, answer_ns(bus)));

	/* Some chips end the ACK when CLK rises */
	wait(bus);
	ack = !ledkey_lines_get_dio(lines);
	clk_high(bus, pulse_ns);

	return ack;
}

static u8 wire_order(const struct ledkey_bitbang *bus, u8 byte)
{
	return bus->wire->msb_first ? __constant_bitrev8(byte) : byte;
}

/* Returns false if an ACK is missing. The last rise is held for @last_ns. */
static bool send_byte(struct ledkey_bitbang *bus, u8 byte, u32 last_ns)
{
	unsigned int i;

	byte = wire_order(bus, byte);
	for (i = 0; i < 8; i++)
		send_bit(bus, byte & BIT(i), i < 7 ? bus->half_ns : last_ns);

	return !bus->wire->ack || ninth_clock(bus);
}

static u8 receive_byte(struct ledkey_bitbang *bus)
{
	unsigned int i;
	u8 byte = 0;

	for (i = 0; i < 8; i++)
		byte |= receive_bit(bus) << i;

	/* Chips differ in what they do with this bit, so it means nothing */
	if (bus->wire->ack)
		ninth_clock(bus);

	return wire_order(bus, byte);
}

/* With CLK high, this is a start or a stop */
static void signal_on_dio(struct ledkey_bitbang *bus, enum ledkey_dio state, u32 ns)
{
	wait(bus);
	set_dio(bus, state, ns);
}

static void begin_frame(struct ledkey_bitbang *bus, unsigned int chip, u32 half_ns)
{
	struct ledkey_lines *lines = &bus->lines;

	bus->half_ns = half_ns;
	if (bus->wire->strobe)
		ledkey_lines_edge(lines, lines->stb[chip], true,
				  bus->wire->pulse_ns + lines->down_ns);
	else
		signal_on_dio(bus, LEDKEY_DIO_LOW, half_ns);
}

/* On two wires, DIO makes its stop by going to @idle */
static void end_frame(struct ledkey_bitbang *bus, unsigned int chip, enum ledkey_dio idle)
{
	struct ledkey_lines *lines = &bus->lines;

	if (bus->wire->strobe) {
		hold(bus, FRAME_GAP_NS + lines->up_ns);
		ledkey_lines_edge(lines, lines->stb[chip], false, FRAME_GAP_NS + lines->up_ns);
	} else {
		send_bit(bus, false, bus->half_ns);
		signal_on_dio(bus, idle, FRAME_GAP_NS);
	}

	/* The caller may take it that the chip has seen the end */
	wait(bus);
}

/* Do not leave a pin driving into a short */
static void spare_dio(struct ledkey_bitbang *bus)
{
	if (bus->lines.status == LEDKEY_STUCK_LOW) {
		wait(bus);
		ledkey_lines_set_dio(&bus->lines, LEDKEY_DIO_RELEASED);
	}
}

static int ledkey_bitbang_write(struct ledkey_bus *core, unsigned int chip, const u8 *data,
				unsigned int len)
{
	struct ledkey_bitbang *bus = to_bitbang(core);
	bool answered = true;

	begin_frame(bus, chip, bus->write_ns);

	/* If only the ACK was lost, a frame that is cut short may be illegal */
	while (len--)
		answered &= send_byte(bus, *data++, bus->half_ns);
	end_frame(bus, chip, LEDKEY_DIO_HIGH);
	spare_dio(bus);

	return bus->lines.error ?: answered ? 0 : -ENXIO;
}

static int ledkey_bitbang_read(struct ledkey_bus *core, unsigned int chip, u8 first, u8 *data,
			       unsigned int len)
{
	struct ledkey_bitbang *bus = to_bitbang(core);
	struct ledkey_lines *lines = &bus->lines;
	bool answered;

	begin_frame(bus, chip, bus->read_ns);
	answered = send_byte(bus, first, max_t(u32, bus->half_ns, bus->wire->wait_ns));
	wait(bus);
	ledkey_lines_set_dio(lines, LEDKEY_DIO_RELEASED);

	/* If only the ACK was lost, the chip is sending and a stop would not get through */
	while (len--)
		*data++ = receive_byte(bus);
	end_frame(bus, chip, LEDKEY_DIO_RELEASED);

	/* Zeroes mean nothing unless the line can still rise in time */
	hold(bus, lines->rise_ns * 3 / 2);
	wait(bus);
	if (!ledkey_lines_get_dio(lines)) {
		lines->status = LEDKEY_NO_ANSWER;
		return lines->error ?: -ENXIO;
	}

	/* The pull-up may not have reached the chip's threshold yet */
	if (!bus->wire->strobe)
		set_dio(bus, LEDKEY_DIO_HIGH, FRAME_GAP_NS);

	return lines->error ?: answered ? 0 : -ENXIO;
}

/* Without STB, only clocks can make a chip that lost count let go of DIO */
static void end_broken_frame(struct ledkey_bitbang *bus)
{
	unsigned int i;

	ledkey_delay(RECOVERY_NS);
	for (i = 0; i < RECOVERY_CLOCKS; i++) {
		if (ledkey_lines_get_dio(&bus->lines))
			break;
		clk_high(bus, RECOVERY_NS);
		clk_low(bus, RECOVERY_NS);
	}

	/* A stop that cannot fight the chip */
	set_dio(bus, LEDKEY_DIO_LOW, RECOVERY_NS);
	clk_high(bus, RECOVERY_NS);
	signal_on_dio(bus, LEDKEY_DIO_RELEASED, RECOVERY_NS);
	clk_low(bus, RECOVERY_NS);
}

/* Bring the bus from any state to idle, and fit its timing to the lines */
static int ledkey_bitbang_reset(struct ledkey_bus *core)
{
	struct ledkey_bitbang *bus = to_bitbang(core);
	bool was_idle = !bus->lines.error && bus->lines.status == LEDKEY_OK;

	bus->half_ns = bus->read_ns;
	ledkey_lines_claim(&bus->lines);
	if (bus->wire->ack && !was_idle)
		end_broken_frame(bus);

	ledkey_lines_measure(&bus->lines);

	/* Back to idle by way of a stop, so that it cannot look like a start */
	set_dio(bus, LEDKEY_DIO_LOW, bus->half_ns);
	clk_high(bus, bus->half_ns);
	signal_on_dio(bus, LEDKEY_DIO_HIGH, FRAME_GAP_NS);
	spare_dio(bus);

	return bus->lines.error;
}

/* Stop driving the lines, until the next reset */
static void ledkey_bitbang_release(struct ledkey_bus *core)
{
	ledkey_lines_release(&to_bitbang(core)->lines);
}

static struct ledkey_bus_health ledkey_bitbang_health(struct ledkey_bus *core)
{
	const struct ledkey_lines *lines = &to_bitbang(core)->lines;

	return (struct ledkey_bus_health){
		.status = lines->error ? LEDKEY_GPIO_ERROR : lines->status,
		.rise_ns = lines->rise_ns,
	};
}

const struct ledkey_bus_ops ledkey_bitbang_ops = {
	.write = ledkey_bitbang_write,
	.read = ledkey_bitbang_read,
	.reset = ledkey_bitbang_reset,
	.release = ledkey_bitbang_release,
	.health = ledkey_bitbang_health,
};
