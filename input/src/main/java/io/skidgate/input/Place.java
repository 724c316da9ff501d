package io.skidgate.input;

/** A line of a file, or a row of a table, counted from 1. */
public record Place(String file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
