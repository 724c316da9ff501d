/** Wells, the units that test them in turn, and the laboratory's results. */
@NullMarked
package io.skidgate.station.wells;

import org.jspecify.annotations.NullMarked;
