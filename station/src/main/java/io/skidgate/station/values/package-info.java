/**
 * What the station publishes: immutable figures and facts on a board, by dotted path. Any thread
 * may read them.
 */
@NullMarked
package io.skidgate.station.values;

import org.jspecify.annotations.NullMarked;
