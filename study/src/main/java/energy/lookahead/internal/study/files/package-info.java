/** What keeps our writing from harming other files, or from leaving litter. */
@NullMarked
package energy.lookahead.internal.study.files;

import org.jspecify.annotations.NullMarked;
