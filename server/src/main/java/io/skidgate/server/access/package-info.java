/** Who may come in, and the trail that they leave. OPC UA and the console share it. */
@NullMarked
package io.skidgate.server.access;

import org.jspecify.annotations.NullMarked;
