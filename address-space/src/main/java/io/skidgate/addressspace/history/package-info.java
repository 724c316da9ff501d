/** The HistoryRead service. */
@NullMarked
package io.skidgate.addressspace.history;

import org.jspecify.annotations.NullMarked;
