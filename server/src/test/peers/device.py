"""A pymodbus device: `device.py tcp PORT` or `device.py rtu SERIAL-PORT`.

It shows the meter of `skidgate init`: 90 t/h and 50 % water, low word first.
"""
import sys

from pymodbus.constants import Endian
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server import StartSerialServer, StartTcpServer
from pymodbus.transaction import ModbusRtuFramer


def block(*values):
    builder = BinaryPayloadBuilder(byteorder=Endian.Big, wordorder=Endian.Little)
    for value in values:
        (builder.add_32bit_float if isinstance(value, float) else builder.add_32bit_uint)(value)
    return ModbusSequentialDataBlock(0, builder.to_registers())


unit = ModbusSlaveContext(hr=block(1234567, 90.0), ir=block(50.0), zero_mode=True)
context = ModbusServerContext(slaves={1: unit}, single=False)
if sys.argv[1] == "tcp":
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[2])), allow_reuse_address=True)
else:
    StartSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[2], baudrate=19200)
