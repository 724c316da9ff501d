/**
 * Every calculation, declared once: its name, clause, inputs, outputs and function. Method nodes,
 * the command line and the reference page are generated from these declarations.
 */
@NullMarked
package io.skidgate.metrology.catalogue;

import org.jspecify.annotations.NullMarked;
