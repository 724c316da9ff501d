package io.skidgate.metrology.gost81010;

import io.skidgate.metrology.Range;
import org.jspecify.annotations.Nullable;

/**
 * What a laboratory's attestation found: its systematic error, and optionally its bound and the
 * range attested.
 */
public record Certificate(Curve systematicError, @Nullable Curve bound, @Nullable Range range) {
  public static final Certificate NONE = new Certificate(Curve.ZERO, null, null);
}
