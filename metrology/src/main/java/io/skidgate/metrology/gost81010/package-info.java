/**
 * GOST R 8.1010-2022: water in an oil-gas-water mixture by laboratory methods. Fractions are in %
 * by mass.
 */
@NullMarked
package io.skidgate.metrology.gost81010;

import org.jspecify.annotations.NullMarked;
