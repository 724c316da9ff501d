/**
 * The gateway: a station, its OPC UA endpoints and its console, started together and stopped in
 * reverse.
 */
@NullMarked
package io.skidgate.server.gateway;

import org.jspecify.annotations.NullMarked;
