/** Records as documents to sign: HTML to print, CSV and xlsx. */
@NullMarked
package io.skidgate.server.report;

import org.jspecify.annotations.NullMarked;
