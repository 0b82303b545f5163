package energy.lookahead.internal.core.events;

/** The ground truth, which the controller never sees. */
public sealed interface PriceEvent
        permits RunStarted,
                PriceObserved,
                PriceCorrected,
                RunEnded,
                RunFailed,
                AvailabilityChanged,
                InputsArrived,
                InputsChecked {}
