/** Commands and calculations as methods, and writes to signals. */
@NullMarked
package io.skidgate.addressspace.methods;

import org.jspecify.annotations.NullMarked;
