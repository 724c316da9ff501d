/**
 * Tags, their immutable values, and the current values of a whole site. Any thread may read them.
 */
@NullMarked
package io.skidgate.station.values;

import org.jspecify.annotations.NullMarked;
