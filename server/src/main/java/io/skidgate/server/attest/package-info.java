/** A laboratory's attestation: its table in, and its two protocols out. */
@NullMarked
package io.skidgate.server.attest;

import org.jspecify.annotations.NullMarked;
