package io.skidgate.input;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source of raw rows. Empty rows are given too, so that counting them gives a spreadsheet's row
 * numbers.
 */
interface Rows extends Closeable {
  int MAX_COLUMNS = 16_384;

  /** The next row's trimmed cells, or null at the end. */
  @Nullable List<String> next() throws IOException;

  /** What the format itself says about decimal marks. */
  Numbers style();
}
