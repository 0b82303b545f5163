/** What is served over HTTP: the live dashboard, and the server that the services' health endpoints share. */
@NullMarked
package energy.lookahead.internal.report.web;

import org.jspecify.annotations.NullMarked;
