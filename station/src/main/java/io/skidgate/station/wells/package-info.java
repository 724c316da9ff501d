/** Wells, and the units that test them in turn. */
@NullMarked
package io.skidgate.station.wells;

import org.jspecify.annotations.NullMarked;
