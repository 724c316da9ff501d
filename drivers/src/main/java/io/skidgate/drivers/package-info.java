/**
 * Polls Modbus and turns registers into timed readings. A {@link
 * io.skidgate.drivers.polling.Channel} owns a thread and a connection; everything else that is
 * public here is an immutable description or result.
 */
@NullMarked
package io.skidgate.drivers;

import org.jspecify.annotations.NullMarked;
