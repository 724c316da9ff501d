/**
 * GOST R 8.910-2016: net oil in an oil-gas-water mixture. Masses are in t, volumes in m³, densities
 * in kg/m³ and fractions in %. The functions refuse inputs that are impossible together; the range
 * of each single input is the catalogue's to check.
 */
@NullMarked
package io.skidgate.metrology.gost8910;

import org.jspecify.annotations.NullMarked;
