/** Monitored items: creating them, and pushing changes to them. */
@NullMarked
package io.skidgate.addressspace.subscriptions;

import org.jspecify.annotations.NullMarked;
