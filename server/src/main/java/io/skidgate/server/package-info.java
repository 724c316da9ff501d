/** The program: its entry point, and what identifies this build. */
@NullMarked
package io.skidgate.server;

import org.jspecify.annotations.NullMarked;
