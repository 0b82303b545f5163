package energy.lookahead.internal.scenario.life;

import static energy.lookahead.internal.scenario.yaml.Key.key;

import energy.lookahead.internal.core.ageing.Ageing;
import energy.lookahead.internal.core.ageing.Cell;
import energy.lookahead.internal.core.ageing.CycleLife;
import energy.lookahead.internal.core.ageing.Datasheet;
import energy.lookahead.internal.core.ageing.FleetAgeing;
import energy.lookahead.internal.core.ageing.StressCounter;
import energy.lookahead.internal.core.assets.Storage;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Require;
import energy.lookahead.internal.scenario.yaml.Form;
import energy.lookahead.internal.scenario.yaml.Keys;
import energy.lookahead.internal.scenario.yaml.Quantity;
import energy.lookahead.internal.scenario.yaml.Scalar;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code ageing} blocks of a scenario's batteries, gathered in the order of the batteries. */
public final class AgeingBlocks {
    private static final String DATASHEET = "datasheet";
    private static final List<String> MODELS = List.of(DATASHEET, "lfp", "nmc");

    public static final Keys<Object> KEYS = Keys.of(
                    "ageing",
                    key("model", Form.words(MODELS), "A datasheet's figures, or a published model of a cell.")
                            .or(DATASHEET),
                    key(
                            "cycles",
                            Form.either(Quantity.NUMBER, Scalar.CYCLES_BY_DEPTH),
                            "The full cycles until end_health, or a table of them by depth."),
                    key(
                                    "calendar_fade_per_year",
                                    Quantity.SHARE,
                                    "The share of the capacity that a year takes, whatever the use.")
                            .or(0.0),
                    key("end_health", Quantity.SHARE, "The share of the capacity that is left at the end of life."),
                    key("temperature_c", Quantity.NUMBER, "The cells' temperature, for lfp and nmc.")
                            .or(Cell.USUAL_CELSIUS))
            .withMainKey("model");

    private final List<Ageing> models = new ArrayList<>();
    private final Set<Notice> notices = new LinkedHashSet<>();

    /** Takes the next battery, with ageing or without. */
    public void add(Section battery, Storage storage) {
        models.add(battery.has("ageing") ? read(battery.block("ageing", KEYS), storage) : Ageing.NONE);
    }

    public FleetAgeing all() {
        return new FleetAgeing(models);
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    private Ageing read(Section block, Storage storage) {
        String model = block.read("model", String.class, value -> value.oneOf(Value.byKey(MODELS, name -> name)));
        boolean datasheet = model.equals(DATASHEET);
        for (String key : datasheet ? List.of("temperature_c") : List.of("cycles", "calendar_fade_per_year")) {
            block.check(() -> Require.that(
                    !block.has(key),
                    key,
                    "does not apply to the ageing model " + model + "; remove the key, or choose another model"));
        }
        double endHealth = block.has("end_health")
                ? Percentages.health(block, "end_health")
                : datasheet ? Datasheet.USUAL_END_HEALTH : Cell.USUAL_END_HEALTH;
        return block.build(() -> datasheet ? datasheet(block, endHealth, storage) : cell(block, model, endHealth));
    }

    private Cell cell(Section block, String model, double endHealth) {
        Cell cell = new Cell(
                Cell.Chemistry.valueOf(model.toUpperCase(Locale.ROOT)), endHealth, block.number("temperature_c"));
        if (!cell.isInRange()) {
            warn("temperature_c is " + Decimals.plain(cell.celsius()) + ", outside the range that the model " + model
                    + " was fitted to. The models know nothing of the damage that charging in the cold does.");
        }
        return cell;
    }

    private Datasheet datasheet(Section block, double endHealth, Storage storage) {
        if (!block.has("cycles") && !block.has("calendar_fade_per_year")) {
            throw block.self()
                    .error("ageing needs cycles or calendar_fade_per_year from a datasheet, or model: lfp or nmc");
        }
        return new Datasheet(
                block.find("cycles").map(cycles -> cycleLife(cycles, storage)).orElse(CycleLife.ENDLESS),
                endHealth,
                Percentages.read(block, "calendar_fade_per_year", Percentages.LARGEST_YEARLY));
    }

    private CycleLife cycleLife(Value cycles, Storage storage) {
        if (cycles.isText()) {
            Require.finite("cycles", cycles.number());
            return new CycleLife.Throughput(cycles.number());
        }
        NavigableMap<Double, Double> table = new TreeMap<>();
        for (Value row : cycles.section().values().values()) {
            double depth =
                    row.keyAs("a depth in cycles").measuring(Quantity.SHARE).number();
            if (!(depth > 0 && depth <= 1)) {
                throw row.error("the depth " + row.key()
                        + " in cycles must be above 0 and at most 100%, as in {10%: 63000, 100%: 3500}");
            }
            double count = row.number();
            Require.finite("cycles", count);
            if (table.put(depth, count) != null) {
                throw row.error("the depth " + row.key() + " is given twice in cycles; keep one");
            }
        }
        CycleLife life = new CycleLife.ByDepth(table);
        if (table.lastKey() < storage.usableMwh() / storage.capacityMwh() - StressCounter.REST) {
            warn(
                    "the table of cycles ends at a depth of " + Decimals.percent(table.lastKey())
                            + ", but the battery can go deeper. Deeper cycles count by that last row, which understates their fade.");
        }
        return life;
    }

    private void warn(String text) {
        notices.add(Notice.warning("batteries", text));
    }

    /** The block of the battery at this place; null if the battery has none. */
    public @Nullable Settings resolved(int battery) {
        Ageing model = models.get(battery);
        Settings block = new Settings().inline();
        if (model instanceof Cell cell) {
            block.put("model", cell.chemistry()).put("temperature_c", cell.celsius());
        } else if (model instanceof Datasheet sheet) {
            block.put("cycles", resolved(sheet.cycleLife()))
                    .put("calendar_fade_per_year", Percentages.written(sheet.calendarFadePerYear()));
        }
        return model.equals(Ageing.NONE) ? null : block.put("end_health", model.endHealth());
    }

    private static @Nullable Object resolved(CycleLife life) {
        if (life instanceof CycleLife.ByDepth table) {
            Settings rows = new Settings().inline();
            table.cycles().forEach((depth, count) -> rows.put(Percentages.written(depth), count));
            return rows;
        }
        return life.equals(CycleLife.ENDLESS) ? null : ((CycleLife.Throughput) life).cycles();
    }
}
