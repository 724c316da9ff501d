/** The OPC UA types and the tree of the site, and their export as NodeSet2 XML. */
@NullMarked
package io.skidgate.addressspace.model;

import org.jspecify.annotations.NullMarked;
