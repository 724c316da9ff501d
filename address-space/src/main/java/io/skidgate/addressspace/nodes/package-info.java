/** How a node is declared, found by its id, and read. */
@NullMarked
package io.skidgate.addressspace.nodes;

import org.jspecify.annotations.NullMarked;
