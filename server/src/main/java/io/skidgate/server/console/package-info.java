/**
 * The web console. Pages are made on the server; a small script fetches the page again each second
 * and updates the parts marked as live.
 */
@NullMarked
package io.skidgate.server.console;

import org.jspecify.annotations.NullMarked;
