package io.skidgate.drivers;

/**
 * The order of a value's bytes on the wire; A is the most significant. In 64 bits, CDAB reverses
 * all four words.
 */
public enum WordOrder {
  ABCD,
  CDAB,
  BADC,
  DCBA;

  long read(byte[] data, int offset, int length) {
    long bits = 0;
    for (int i = 0; i < length; i++) {
      bits = bits << 8 | (data[offset + position(i, length)] & 0xFF);
    }
    return bits;
  }

  public byte[] write(long bits, int length) {
    byte[] data = new byte[length];
    for (int i = 0; i < length; i++) {
      data[position(i, length)] = (byte) (bits >>> 8 * (length - 1 - i));
    }
    return data;
  }

  private int position(int significance, int length) {
    return switch (this) {
      case ABCD -> significance;
      case BADC -> significance ^ 1;
      case CDAB -> (length - 1 - significance) ^ 1;
      case DCBA -> length - 1 - significance;
    };
  }
}
