/** The port, requests, responses and logins of the console. */
@NullMarked
package io.skidgate.server.console.http;

import org.jspecify.annotations.NullMarked;
