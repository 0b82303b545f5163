package energy.lookahead.internal.core.ledger;

/**
 * What a real battery's telemetry did to one row of the ledger.
 *
 * @param levelCorrectionMwh the measured level less the expected one, as the interval opened
 * @param noTelemetry whether the battery has telemetry, but this interval had no reading and was simulated
 */
public record Measured(double levelCorrectionMwh, boolean noTelemetry) {
    /** Of a simulated battery. */
    public static final Measured NONE = new Measured(0, false);
}
