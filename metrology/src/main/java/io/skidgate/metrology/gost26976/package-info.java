/**
 * GOST 26976-86: gross and net mass of oil and oil products. Budgets follow the standard's own
 * error models, not the derivatives of its mass formulas. The error of processing (δN) is a factor
 * that the caller applies. Masses are in t, volumes in m³, densities in kg/m³, levels in m and
 * fractions in %.
 */
@NullMarked
package io.skidgate.metrology.gost26976;

import org.jspecify.annotations.NullMarked;
