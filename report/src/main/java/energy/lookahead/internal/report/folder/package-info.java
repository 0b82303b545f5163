/** What the commands that write a report have in common: each takes over the folder from the others. */
@NullMarked
package energy.lookahead.internal.report.folder;

import org.jspecify.annotations.NullMarked;
