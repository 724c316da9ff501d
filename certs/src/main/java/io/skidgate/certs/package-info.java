/**
 * The server's certificate, the trust lists and the users, as files under the data folder. The
 * gateway reads them afresh, so that a command's changes take effect while it runs.
 */
@NullMarked
package io.skidgate.certs;

import org.jspecify.annotations.NullMarked;
