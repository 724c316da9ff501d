/**
 * Metering lines: from inputs to live rates, and from the flow meter's readings to booked
 * quantities.
 */
@NullMarked
package io.skidgate.station.lines;

import org.jspecify.annotations.NullMarked;
