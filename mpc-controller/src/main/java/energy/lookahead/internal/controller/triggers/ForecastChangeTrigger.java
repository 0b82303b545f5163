package energy.lookahead.internal.controller.triggers;

/** {@code forecast_change}: somewhere in the rest of the plan, the newest forecast is off the one last planned on. */
record ForecastChangeTrigger(double threshold) implements Trigger {
    @Override
    public boolean fires(Situation situation) {
        return situation.forecastChange() > threshold;
    }
}
