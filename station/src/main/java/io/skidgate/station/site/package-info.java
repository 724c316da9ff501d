/** The immutable description of a site. */
@NullMarked
package io.skidgate.station.site;

import org.jspecify.annotations.NullMarked;
