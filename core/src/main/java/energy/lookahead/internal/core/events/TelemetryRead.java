package energy.lookahead.internal.core.events;

import java.util.List;

/** The newest reading of each real battery that has reported since the last interval opened. Every shard is told of every battery. */
public record TelemetryRead(List<BatteryReading> readings) implements MarketEvent {}
