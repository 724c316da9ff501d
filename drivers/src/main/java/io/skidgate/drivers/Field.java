package io.skidgate.drivers;

/**
 * Where one value stands in a device.
 *
 * @param address on the wire, from 0
 * @param bit the one bit to take from an integer, or −1
 * @param enron whether a register holds 32 bits when the type needs them
 */
public record Field(
    Area area, int address, DataType type, WordOrder order, int bit, boolean enron) {
  public int registerBytes() {
    return enron && type.bytes() > 2 ? 4 : 2;
  }

  /** The first address after the value. */
  public int end() {
    return address + (area.holdsBits() ? 1 : type.bytes() / registerBytes());
  }

  public boolean isBoolean() {
    return type == DataType.BOOL || bit >= 0;
  }

  public Field with(int otherAddress, WordOrder otherOrder) {
    return new Field(area, otherAddress, type, otherOrder, bit, enron);
  }

  /** The value's bits within the data of a reply that starts at {@code first}. */
  public long bits(byte[] data, int first) {
    int index = address - first;
    if (area.holdsBits()) {
      return data[index / 8] >> (index % 8) & 1;
    }
    long bits = order.read(data, index * registerBytes(), type.bytes());
    return bit < 0 ? bits : bits >>> bit & 1;
  }

  @Override
  public String toString() {
    return area + " " + address;
  }
}
