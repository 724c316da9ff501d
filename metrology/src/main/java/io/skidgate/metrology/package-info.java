/**
 * Values that carry their error budget, units, and decimal rounding. Pure: no I/O, clock or
 * threads.
 */
@NullMarked
package io.skidgate.metrology;

import org.jspecify.annotations.NullMarked;
