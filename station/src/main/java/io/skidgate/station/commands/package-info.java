/** The commands that people give the station, who may give them, and how they are refused. */
@NullMarked
package io.skidgate.station.commands;

import org.jspecify.annotations.NullMarked;
