package energy.lookahead.internal.optimiser.model;

/**
 * Where a window may end, and what ending there is worth. A range that is out of reach is approached at full power.
 *
 * @param valuePerMwh the worth of stored energy
 * @param targetPenalty the cost of each MWh of distance from {@code targetMwh}
 */
public record WindowEnd(
        double lowestMwh, double highestMwh, double valuePerMwh, double targetMwh, double targetPenalty) {
    public static WindowEnd within(double lowestMwh, double highestMwh) {
        return new WindowEnd(lowestMwh, highestMwh, 0, 0, 0);
    }

    public double worth(double levelMwh) {
        return valuePerMwh * levelMwh - targetPenalty * Math.abs(levelMwh - targetMwh);
    }
}
