/** PNST 604-2022: wet gas and the allocation of a reference quantity among its sources. */
@NullMarked
package io.skidgate.metrology.pnst604;

import org.jspecify.annotations.NullMarked;
