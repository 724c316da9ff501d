package io.skidgate.metrology;

/**
 * One line of an error budget.
 *
 * @param contribution signed, in the result's unit
 * @param share percent of the sum of the squared contributions
 */
public record BudgetEntry(String source, double contribution, double share) {}
