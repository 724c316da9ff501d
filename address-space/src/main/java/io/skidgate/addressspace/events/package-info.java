/** Alarms as conditions, and the delivery of events. */
@NullMarked
package io.skidgate.addressspace.events;

import org.jspecify.annotations.NullMarked;
