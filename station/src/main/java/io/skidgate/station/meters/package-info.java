/** Meters as they run: readings become figures with quality, and inputs are drawn from them. */
@NullMarked
package io.skidgate.station.meters;

import org.jspecify.annotations.NullMarked;
