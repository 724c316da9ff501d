package io.skidgate.metrology.catalogue;

/** The types of inputs and outputs. */
public enum ValueType {
  /** A {@code Double}. */
  NUMBER,
  /** A {@code List} of {@code Double}; an output's elements may be null. */
  NUMBERS,
  /** A {@code String}. */
  TEXT,
  /** A {@code List} of {@code String}. */
  TEXTS,
  /** A {@code Boolean}. */
  BOOLEAN,
  /** A {@code List} of {@link io.skidgate.metrology.BudgetEntry}. */
  BUDGET
}
