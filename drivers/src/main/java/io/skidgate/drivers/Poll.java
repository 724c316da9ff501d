package io.skidgate.drivers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of polling one device once.
 *
 * @param readings by the position of the device's points; null where no reply told anything
 * @param failure why some were not read; empty if all were
 */
public record Poll(
    String device, List<@Nullable Reading> readings, String failure, Diagnostics diagnostics) {}
