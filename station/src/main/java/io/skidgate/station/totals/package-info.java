/**
 * Totals, periods and records. Time is cut into cells at every period's boundary; a book keeps a
 * line's quantities in bins within each cell; and every period of a line, skid, well or allocation
 * is a sum of cells, so that all of them agree and any can be revised.
 */
@NullMarked
package io.skidgate.station.totals;

import org.jspecify.annotations.NullMarked;
