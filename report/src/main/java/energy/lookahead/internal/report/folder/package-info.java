/** What the commands that write a report have in common: each may find the tables of another in its folder. */
@NullMarked
package energy.lookahead.internal.report.folder;

import org.jspecify.annotations.NullMarked;
