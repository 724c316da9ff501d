/** Allocation of the reference meters' total among wells, by PNST 604. */
@NullMarked
package io.skidgate.station.allocation;

import org.jspecify.annotations.NullMarked;
