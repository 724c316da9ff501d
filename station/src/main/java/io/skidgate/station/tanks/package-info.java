/** Tanks by GOST 26976: live inventory, and transfers. */
@NullMarked
package io.skidgate.station.tanks;

import org.jspecify.annotations.NullMarked;
