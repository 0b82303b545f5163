package energy.lookahead.internal.core.ageing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lookahead.internal.core.assets.Storage;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected losses, in percent, were computed by StorageVET, SimSES and BLAST-Lite. */
class AgeingTest {
    /** Hours and levels, with straight lines between. */
    private static final Map<String, double[]> DAYS = Map.of(
            "rest", new double[] {0, .5, 24, .5},
            "A", new double[] {0, .1, 2, .1, 4, .9, 14, .9, 16, .1, 24, .1},
            "B", new double[] {0, .1, 2, .1, 4, .9, 8, .9, 9, .55, 13, .55, 14, .8, 20, .8, 22, .1, 24, .1});

    private static final CycleLife TABLE =
            new CycleLife.ByDepth(new TreeMap<>(Map.of(.1, 63_000., .3, 17_500., .5, 7_000., 1., 3_500.)));

    private static double level(String day, double hour) {
        double[] points = DAYS.get(day);
        int next = 2;
        while (points[next] < hour) {
            next += 2;
        }
        return points[next - 1]
                + (points[next + 1] - points[next - 1]) * (hour - points[next - 2]) / (points[next] - points[next - 2]);
    }

    /** A year of each of these days in turn. */
    private static AgeingAccount.Balance after(Ageing model, int minutes, List<String> years) {
        AgeingAccount account = new AgeingAccount(
                model, Duration.ofMinutes(minutes), new Storage(1, 0, 1, level(years.get(0), 0), 1, 1));
        for (String day : years) {
            for (int minute = 0; minute < 365 * 1440; minute += minutes) {
                account.add(level(day, (minute % 1440 + minutes) / 60.0));
            }
        }
        return account.close();
    }

    private static AgeingAccount.Balance after(Ageing model, String day, int years) {
        return after(model, 60, Collections.nCopies(years, day));
    }

    private static Cell cell(Cell.Chemistry chemistry, double celsius) {
        return new Cell(chemistry, 0.6, celsius);
    }

    @ParameterizedTest
    @CsvSource({"A, 3.08571", "B, 3.50286"})
    void aDatasheetsTableCountsByRainflow(String day, double lost) {
        Fade fade = after(new Datasheet(TABLE, 0.8, 0.01), day, 1).fade();

        assertThat(100 * (1 - fade.health())).isCloseTo(lost, within(6e-6));
        assertThat(fade.calendar()).isCloseTo(0.01, within(1e-12));
    }

    @Test
    void withNoTableEachCycleCountsByItsDepth() {
        Fade fade = after(new Datasheet(new CycleLife.Throughput(7_000), 0.7, 0), "B", 2)
                .fade();

        assertThat(fade.cycle()).isCloseTo(0.3 * 2 * 365 * (0.8 + 0.25) / 7_000, within(1e-12));
    }

    @Test
    void aDepthThatRoundingPutsPastItsRowStaysInThatRow() {
        assertThat(TABLE.used(0.4 - 0.1)).isEqualTo(1 / 17_500.);
        assertThat(TABLE.used(0.301)).isEqualTo(1 / 7_000.);
    }

    @ParameterizedTest
    @CsvSource({
        "LFP, rest, 1, 25, 4.25158, 0, 6e-6",
        "LFP, rest, 10, 25, 13.44466, 0, 6e-6",
        "LFP, A, 1, 25, 4.42762, 2.34845, 6e-6",
        "LFP, A, 10, 25, 14.00135, 7.43102, 6e-6",
        "LFP, B, 1, 25, 4.49570, 2.52739, 6e-6",
        "NMC, rest, 10, 25, 13.724, 0, 0.01",
        "NMC, A, 10, 25, 13.651, 6.201, 0.01",
        "NMC, B, 5, 35, 14.960, 5.657, 0.01"
    })
    void aCellFadesAsItsAuthorsCodeSays(
            Cell.Chemistry chemistry,
            String day,
            int years,
            double celsius,
            double calendar,
            double cycle,
            double slack) {
        Fade fade = after(cell(chemistry, celsius), day, years).fade();

        assertThat(100 * fade.calendar()).isCloseTo(calendar, within(slack));
        assertThat(100 * fade.cycle()).isCloseTo(cycle, within(slack));
    }

    @Test
    void eachLossGoesOnFromItsOwnPastWhenTheStressChanges() {
        Cell mild = cell(Cell.Chemistry.LFP, 25);
        Cell warm = cell(Cell.Chemistry.LFP, 35);

        assertThat(100
                        * after(mild, "A", 1)
                                .fade()
                                .after(after(warm, "B", 1).stress())
                                .calendar())
                .isCloseTo(7.15894, within(6e-6));
        assertThat(100 * after(warm, 60, List.of("A", "B")).fade().cycle()).isCloseTo(3.45115, within(6e-6));
    }

    @Test
    void finerIntervalsGiveTheSameCycles() {
        for (Ageing model :
                List.of(new Datasheet(TABLE, 0.8, 0.01), cell(Cell.Chemistry.LFP, 25), cell(Cell.Chemistry.NMC, 25))) {
            Fade hourly = after(model, "B", 1).fade();
            Fade fine = after(model, 5, List.of("B")).fade();

            assertThat(fine.cycle()).isCloseTo(hourly.cycle(), within(1e-5));
            assertThat(fine.calendar()).isCloseTo(hourly.calendar(), within(5e-4));
        }
    }

    @Test
    void aLawScalesTheLossesAndNotTheStress() {
        AgeingAccount.Balance year = after(cell(Cell.Chemistry.LFP, 25), "A", 1);
        FadeLaw law = year.fade().law();

        assertThat(1
                        - Fade.none(law)
                                .after(law.withLossesTimes(1.25, year.stress()))
                                .health())
                .isCloseTo(1.25 * (1 - year.fade().health()), within(1e-12));
    }

    @Test
    void aFleetsModelsComeBackFromTheirLabelsUnlessOneIsUnknown() {
        Ageing table = new Datasheet(TABLE, 0.8, 0.01);
        FleetAgeing fleet = new FleetAgeing(List.of(table, Ageing.NONE, cell(Cell.Chemistry.NMC, 31.5), table));
        Map<String, String> labels = new HashMap<>(fleet.labels());

        assertThat(FleetAgeing.ofLabels(labels::get)).isEqualTo(fleet);
        labels.put("lookahead.ageing.2", "SODIUM 0.6 25.0");
        assertThat(FleetAgeing.ofLabels(labels::get)).isEqualTo(FleetAgeing.NONE);
        assertThat(new FleetAgeing(List.of(Ageing.NONE)).labels()).isEmpty();
    }
}
