package energy.lookahead.internal.core.ageing;

import energy.lookahead.internal.core.text.Require;
import java.util.List;
import java.util.Optional;

/** A model of capacity fade. Levels and depths are shares of the present capacity, and health is that capacity over the new one. */
public sealed interface Ageing permits Datasheet, Cell {
    /** Of a battery that never fades. */
    Ageing NONE = new Datasheet(CycleLife.ENDLESS, Datasheet.USUAL_END_HEALTH, 0);

    /** The health at which the battery's life ends. */
    double endHealth();

    FadeLaw law();

    /** Starts counting, for levels that are this many hours apart. */
    StressCounter counter(double stepHours);

    /** The model and the range in which it holds, for a result's assumptions. */
    String inWords();

    /** One line of text, which {@link #ofLabel} reads back. */
    String label();

    /** A label that a later release wrote, or that is damaged, gives no model. */
    static Optional<Ageing> ofLabel(String label) {
        List<String> words = List.of(label.split(" ", -1));
        try {
            double endHealth = Double.parseDouble(words.get(1));
            double other = Double.parseDouble(words.get(2));
            return Optional.of(
                    words.get(0).equals(Datasheet.NAME)
                            ? new Datasheet(CycleLife.ofLabel(words.subList(3, words.size())), endHealth, other)
                            : new Cell(Cell.Chemistry.valueOf(words.get(0)), endHealth, other));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            return Optional.empty();
        }
    }

    static void requireEndHealth(double endHealth) {
        Require.efficiency("end_health", endHealth);
        Require.that(endHealth < 1, "end_health", "must be under 100%, which is the health of a new battery");
    }
}
