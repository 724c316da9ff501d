/**
 * Fluid properties and meter models from outside the four standards. Densities are in kg/m³,
 * temperatures in °C and pressures in MPa gauge.
 */
@NullMarked
package io.skidgate.metrology.fluids;

import org.jspecify.annotations.NullMarked;
