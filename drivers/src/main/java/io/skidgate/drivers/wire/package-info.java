/** Bytes over a socket or a serial port, with deadlines. */
@NullMarked
package io.skidgate.drivers.wire;

import org.jspecify.annotations.NullMarked;
