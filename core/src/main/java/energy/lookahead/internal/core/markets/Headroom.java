package energy.lookahead.internal.core.markets;

/** What reserves keep free each way: power, and energy at the grid side. Up is toward export. */
public record Headroom(double upMw, double downMw, double upMwh, double downMwh) {
    public static final Headroom NONE = new Headroom(0, 0, 0, 0);

    public Headroom plus(Headroom other, double times) {
        return new Headroom(
                upMw + times * other.upMw,
                downMw + times * other.downMw,
                upMwh + times * other.upMwh,
                downMwh + times * other.downMwh);
    }

    /** Enough for either. */
    public Headroom orAtLeast(Headroom other) {
        return equals(other)
                ? this
                : new Headroom(
                        Math.max(upMw, other.upMw),
                        Math.max(downMw, other.downMw),
                        Math.max(upMwh, other.upMwh),
                        Math.max(downMwh, other.downMwh));
    }
}
