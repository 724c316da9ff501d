/**
 * What the console, the reports and the protocols share: the two languages, tables, charts and the
 * printed page. Text is escaped as it is put in a page.
 */
@NullMarked
package io.skidgate.server.html;

import org.jspecify.annotations.NullMarked;
