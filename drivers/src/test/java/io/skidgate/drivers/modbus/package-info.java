/** The Modbus master: requests, framing, and telling the true reply from any other. */
@NullMarked
package io.skidgate.drivers.modbus;

import org.jspecify.annotations.NullMarked;
