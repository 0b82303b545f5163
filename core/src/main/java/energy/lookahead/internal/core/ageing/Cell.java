package energy.lookahead.internal.core.ageing;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Require;

/** The fade of a laboratory cell of one chemistry, at a steady temperature. */
public record Cell(Chemistry chemistry, double endHealth, double celsius) implements Ageing {
    /** The least that warranties promise at their end. */
    public static final double USUAL_END_HEALTH = 0.6;

    public static final double USUAL_CELSIUS = 25;

    private static final double ZERO_CELSIUS = 273.15;

    /** Each has a published model, and the temperatures at which its cells were cycled. */
    public enum Chemistry {
        LFP("Naumann's LFP model", 25, 45, ""),
        NMC("Gasper's NMC model", 10, 45, " and 80% of depth or more");

        private final String model;
        private final int lowestCelsius;
        private final int highestCelsius;
        private final String depths;

        Chemistry(String model, int lowestCelsius, int highestCelsius, String depths) {
            this.model = model;
            this.lowestCelsius = lowestCelsius;
            this.highestCelsius = highestCelsius;
            this.depths = depths;
        }
    }

    public Cell {
        Ageing.requireEndHealth(endHealth);
        Require.between("temperature_c", celsius, -20, 60);
    }

    /** Whether the model's cells were cycled at such a temperature. */
    public boolean isInRange() {
        return celsius >= chemistry.lowestCelsius && celsius <= chemistry.highestCelsius;
    }

    @Override
    public FadeLaw law() {
        return switch (chemistry) {
            case LFP -> NaumannLfp.LAW;
            case NMC -> GasperNmc.LAW;
        };
    }

    @Override
    public StressCounter counter(double stepHours) {
        return switch (chemistry) {
            case LFP -> new NaumannLfp(celsius + ZERO_CELSIUS, stepHours);
            case NMC -> new GasperNmc(celsius + ZERO_CELSIUS, stepHours);
        };
    }

    @Override
    public String inWords() {
        return chemistry.model + " at " + Decimals.plain(celsius) + " °C, fitted to cycles at "
                + chemistry.lowestCelsius + " to " + chemistry.highestCelsius + " °C" + chemistry.depths
                + "; life ends at " + Decimals.percent(endHealth);
    }

    @Override
    public String label() {
        return chemistry + " " + endHealth + " " + celsius;
    }
}
