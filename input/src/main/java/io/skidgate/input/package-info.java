/**
 * The one way in for every file that people save or type: encodings, numbers, dates, YAML, JSON,
 * CSV and xlsx. What is ambiguous is refused with its place.
 */
@NullMarked
package io.skidgate.input;

import org.jspecify.annotations.NullMarked;
