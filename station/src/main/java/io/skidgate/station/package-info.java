/**
 * The site as it runs. One thread owns all metering state: polls and commands queue to it, and it
 * publishes immutable snapshots. It knows no OPC UA or HTTP.
 */
@NullMarked
package io.skidgate.station;

import org.jspecify.annotations.NullMarked;
