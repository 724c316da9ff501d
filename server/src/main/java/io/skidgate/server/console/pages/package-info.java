/** The pages and forms of the console. */
@NullMarked
package io.skidgate.server.console.pages;

import org.jspecify.annotations.NullMarked;
