/**
 * What each of the station's objects runs on: the clock, and its own values, alarms, state and
 * records.
 */
@NullMarked
package io.skidgate.station.runtime;

import org.jspecify.annotations.NullMarked;
