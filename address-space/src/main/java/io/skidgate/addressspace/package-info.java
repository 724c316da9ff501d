/**
 * The station and the catalogue as OPC UA types, nodes, methods, events and history. It holds no
 * metering logic, and no node objects: a node is worked out from its id when it is asked for, from
 * the declarations in {@code Types} and what the station publishes.
 */
@NullMarked
package io.skidgate.addressspace;

import org.jspecify.annotations.NullMarked;
