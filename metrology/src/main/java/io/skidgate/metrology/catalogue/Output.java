package io.skidgate.metrology.catalogue;

import io.skidgate.metrology.Unit;
import org.jspecify.annotations.Nullable;

/** One output of a calculation. Its unit is null for a plain number, or one in the inputs' unit. */
public record Output(String name, ValueType type, @Nullable Unit unit, String description) {
  static Output number(String name, @Nullable Unit unit, String description) {
    return new Output(name, ValueType.NUMBER, unit, description);
  }

  static Output numbers(String name, @Nullable Unit unit, String description) {
    return new Output(name, ValueType.NUMBERS, unit, description);
  }

  static Output flag(String name, String description) {
    return new Output(name, ValueType.BOOLEAN, null, description);
  }
}
