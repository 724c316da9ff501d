/** Corrections of past flow: laboratory results and recalculations. */
@NullMarked
package io.skidgate.station.laboratory;

import org.jspecify.annotations.NullMarked;
