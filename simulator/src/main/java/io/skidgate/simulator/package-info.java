/**
 * Modbus devices backed by a physical model of wells, with known true quantities and faults on
 * request. It never calls the product's formulas or framing, so it can judge them.
 */
@NullMarked
package io.skidgate.simulator;

import org.jspecify.annotations.NullMarked;
