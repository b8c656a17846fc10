// SPDX-License-Identifier: GPL-2.0-only
/*
 * An adapter that can do no more than the SMBus operations in its property
 * "functionality". It has the adapter that "i2c-parent" names move the lines.
 */
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "sim.h"

struct sim_smbus {
	struct i2c_adapter adapter;
	struct i2c_adapter *parent;
	u32 functionality;
	bool stops_at_nak;
};

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_smbus *smbus = container_of(adapter, struct sim_smbus, adapter);
	bool read = direction == I2C_SMBUS_READ;
	struct i2c_msg msg = {
		.addr = address,
		.flags = read ? I2C_M_RD : 0,
		.buf = read ? &data->byte : &command,
		.len = 1,
	};
	u32 needed = read ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_WRITE_BYTE;

	if (size != I2C_SMBUS_BYTE || !(smbus->functionality & needed))
		return -EOPNOTSUPP;

	/* The parent would miss a short ACK, which hardware sees */
	if (!smbus->stops_at_nak)
		msg.flags |= I2C_M_IGNORE_NAK;

	/* Nobody else uses the parent, and lockdep would take its lock for ours */
	return __i2c_transfer(smbus->parent, &msg, 1) == 1 ? 0 : -EREMOTEIO;
}

static u32 sim_smbus_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_smbus, adapter)->functionality;
}

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_smbus_functionality,
};

static void put_parent(void *parent)
{
	i2c_put_adapter(parent);
}

static int sim_smbus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *parent;
	struct sim_smbus *smbus;
	int err;

	smbus = devm_kzalloc(dev, sizeof(*smbus), GFP_KERNEL);
	if (!smbus)
		return -ENOMEM;

	parent = of_parse_phandle(dev->of_node, "i2c-parent", 0);
	smbus->parent = of_get_i2c_adapter_by_node(parent);
	of_node_put(parent);
	if (!smbus->parent)
		return -ENODEV;

	err = devm_add_action_or_reset(dev, put_parent, smbus->parent);
	if (err)
		return err;

	of_property_read_u32(dev->of_node, "functionality", &smbus->functionality);
	smbus->stops_at_nak = of_property_read_bool(dev->of_node, "stops-at-nak");
	strscpy(smbus->adapter.name, "ledkey-sim-smbus", sizeof(smbus->adapter.name));
	smbus->adapter.algo = &sim_smbus_algorithm;
	smbus->adapter.dev.parent = dev;
	smbus->adapter.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &smbus->adapter);
}

static const struct of_device_id sim_smbus_of_match[] = {
	{ .compatible = "test,ledkey-sim-smbus" },
	{ }
};

struct platform_driver sim_smbus_driver = {
	.probe = sim_smbus_probe,
	.driver = {
		.name = "ledkey-sim-smbus",
		.of_match_table = sim_smbus_of_match,
	},
};
