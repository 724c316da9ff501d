/**
 * Totals, periods and records. Time is cut into base intervals at every period's boundary. A
 * totaliser keeps a line's flow as quantity records within each, and every period of a line, skid,
 * well or allocation is a sum of base intervals, so that all of them agree and any can be revised.
 */
@NullMarked
package io.skidgate.station.totals;

import org.jspecify.annotations.NullMarked;
