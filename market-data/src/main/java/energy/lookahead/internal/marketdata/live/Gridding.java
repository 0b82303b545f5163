package energy.lookahead.internal.marketdata.live;

import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.marketdata.series.Fill;
import java.time.Duration;
import java.util.function.DoubleUnaryOperator;

/**
 * How the values of a live series go on a run's grid.
 *
 * @param part values are averaged over parts of this length, counted from midnight; the run's interval for none
 * @param conversion turns a price per MWh or a power in MW into the unit of the series' readings
 */
public record Gridding(Timeline timeline, Duration part, Fill fill, DoubleUnaryOperator conversion) {}
