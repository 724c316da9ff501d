/**
 * What every subject of the station shares: the context that it runs in, its alarms, and the
 * commands that people give it.
 */
@NullMarked
package io.skidgate.station.core;

import org.jspecify.annotations.NullMarked;
