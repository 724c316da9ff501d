package io.skidgate.drivers;

import java.util.Comparator;

/** A run of addresses that one request reads. */
public record Block(Area area, int registerBytes, int start, int count)
    implements Comparable<Block> {
  private static final Comparator<Block> ORDER =
      Comparator.comparing(Block::area)
          .thenComparingInt(Block::registerBytes)
          .thenComparingInt(Block::start)
          .thenComparingInt(Block::count);

  public static Block of(Field field) {
    return new Block(
        field.area(), field.registerBytes(), field.address(), field.end() - field.address());
  }

  public int end() {
    return start + count;
  }

  public int dataBytes() {
    return area.holdsBits() ? (count + 7) / 8 : count * registerBytes;
  }

  public boolean holds(Block other) {
    return sameTable(other) && other.start >= start && other.end() <= end();
  }

  boolean sameTable(Block other) {
    return area == other.area && registerBytes == other.registerBytes;
  }

  public Block joined(Block other) {
    int first = Math.min(start, other.start);
    return new Block(area, registerBytes, first, Math.max(end(), other.end()) - first);
  }

  @Override
  public int compareTo(Block other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return area + " " + start + (count == 1 ? "" : "-" + (end() - 1));
  }
}
