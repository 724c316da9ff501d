/** The site file: its reader, and the immutable description of a site that it gives. */
@NullMarked
package io.skidgate.station.site;

import org.jspecify.annotations.NullMarked;
