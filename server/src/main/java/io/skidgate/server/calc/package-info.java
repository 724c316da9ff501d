/** Running the catalogue's calculations on documents and tables, and describing them. */
@NullMarked
package io.skidgate.server.calc;

import org.jspecify.annotations.NullMarked;
