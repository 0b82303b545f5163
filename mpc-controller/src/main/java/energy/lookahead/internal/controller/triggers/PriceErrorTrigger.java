package energy.lookahead.internal.controller.triggers;

/** {@code price_error}: the price just observed misses the forecast last planned on. */
record PriceErrorTrigger(double threshold) implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return Math.abs(situation.priceSurprise()) > threshold;
    }
}
