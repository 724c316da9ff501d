/** The thread of each channel, which polls its devices in turn and sends their writes. */
@NullMarked
package io.skidgate.drivers.polling;

import org.jspecify.annotations.NullMarked;
