package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.markets.Markets;
import energy.lookahead.internal.core.markets.Reserve;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.core.strategies.Strategy;
import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.core.text.Notice;
import energy.lookahead.internal.core.text.Notices;
import energy.lookahead.internal.marketdata.text.Names;
import energy.lookahead.internal.marketdata.text.Wording;
import energy.lookahead.internal.publisher.Fleet;
import energy.lookahead.internal.publisher.Series;
import energy.lookahead.internal.scenario.market.PowerFile;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Settings;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables of the strategies that have {@code policy: schedule}, gathered as they are read. */
public final class ScheduleFiles {
    private static final Pattern CHARGING =
            Pattern.compile("\\b(charg(e|ed|ing)|imports?|consumption|buy|lade\\w*|ladung|bezug)\\b");
    private static final Pattern DISCHARGING = Pattern.compile("\\b(discharg|export|sell|entlad|einspeis)");

    private final Map<String, PowerFile> files = new LinkedHashMap<>();
    private final Notices notices = new Notices().about("strategies");

    void read(Section section, Strategy strategy, RunSettings run) {
        String what = "the schedule '" + strategy.name() + "'";
        Notices own = notices.at(strategy.name());
        if (!section.has("file") && !section.has("topic")) {
            throw section.get("policy")
                    .error("the policy schedule needs the key file, a table of start,mw with exports positive");
        }
        PowerFile file = PowerFile.read(what, section, run.timeline(), own);
        files.put(strategy.scheduleKey(), file);
        if (countsChargingAsPositive(file.series()) && !choosesTheSign(section)) {
            notices.warn(what + " is headed " + Wording.quoted(file.series())
                    + ", but its positive values are read as discharging. If they mean charging, write scale: "
                    + Decimals.plain(-section.number("scale"))
                    + (section.has("scale") ? "." : "; if not, write scale: 1."));
        }
        own.add("This schedule uses no forecast of ours, and nothing checks what its maker knew.");
        Markets markets = run.markets();
        if (markets.isSequential() || !markets.reserves().isEmpty()) {
            own.add("All of the schedule is traded in the " + Reserve.nameIn(markets.last())
                    + " market, and nothing in the others.");
        }
    }

    private static boolean countsChargingAsPositive(String heading) {
        String words = Names.words(heading);
        return CHARGING.matcher(words).find() && !DISCHARGING.matcher(words).find();
    }

    /** A positive scale other than 1 says only how large the battery is. */
    private static boolean choosesTheSign(Section section) {
        return section.find("scale")
                .map(Value::number)
                .filter(scale -> scale <= 0 || scale == 1)
                .isPresent();
    }

    Map<String, double[]> netExportMwh() {
        return files.entrySet().stream()
                .filter(entry -> entry.getValue().arriving().isEmpty())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().mwh()));
    }

    /** The schedules that arrive while the run goes on. */
    public List<Series> arriving() {
        return files.entrySet().stream()
                .flatMap(entry ->
                        entry.getValue().arriving().map(source -> new Series(entry.getKey(), source, null)).stream())
                .toList();
    }

    public List<Notice> notices() {
        return notices.all();
    }

    /** With every default spelled out; null if only a recording can say what one of them does. */
    public @Nullable List<Settings> resolved(Fleet fleet) {
        List<Settings> entries = new ArrayList<>();
        for (Strategy strategy : fleet.strategies()) {
            PowerFile file = files.get(strategy.scheduleKey());
            if (strategy.stepped() || (strategy.isSchedule() && file == null)) {
                return null;
            }
            entries.add(
                    StrategySection.resolved(strategy, fleet).putAll(file == null ? new Settings() : file.resolved()));
        }
        return entries;
    }
}
