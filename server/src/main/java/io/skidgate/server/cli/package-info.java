/**
 * The command line. Results go to standard output and all else to standard error; the exit code is
 * 0 for success, 2 for bad usage or input, and 1 for other failures.
 */
@NullMarked
package io.skidgate.server.cli;

import org.jspecify.annotations.NullMarked;
