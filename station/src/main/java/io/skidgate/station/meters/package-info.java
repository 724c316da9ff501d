/**
 * Meters as they run: readings become measurements with a quality, and inputs are drawn from them.
 */
@NullMarked
package io.skidgate.station.meters;

import org.jspecify.annotations.NullMarked;
