package energy.lookahead.internal.report.web;

import energy.lookahead.internal.core.ledger.LedgerEntry;
import energy.lookahead.internal.core.ledger.Metered;
import energy.lookahead.internal.core.ledger.Money;
import energy.lookahead.internal.core.runs.RunSettings;
import energy.lookahead.internal.report.run.MarketRevenue;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One pair's money and solves so far, for the dashboard's tables. */
final class PairTotals {
    /**
     * @param revenue by market; empty if the run has only one
     * @param parts the revenues and the costs, which add up to the profit
     * @param bill a site's; 0 without a site, like {@code billWithoutBattery}
     */
    record Row(
            String name,
            double profit,
            long solves,
            Map<String, Long> triggers,
            Map<String, Double> revenue,
            Map<String, Double> parts,
            double bill,
            double billWithoutBattery) {}

    private final String strategy;
    private final List<MarketRevenue> markets;
    private final List<MarketRevenue> parts;

    /** Settlement keeps an entry for two intervals more than the window, and may restate any that it keeps. */
    private final Duration amendableFor;

    private final NavigableMap<Instant, LedgerEntry> amendable = new TreeMap<>();
    private final Map<String, Long> partMicros = new TreeMap<>();
    private final Map<String, Long> triggers = new TreeMap<>();
    private long profitMicros;
    private long billMicros;
    private long bareBillMicros;
    private long solves;

    PairTotals(String strategy, RunSettings settings) {
        this.strategy = strategy;
        markets = MarketRevenue.of(settings.markets());
        parts = MarketRevenue.withCosts(settings.markets());
        amendableFor = settings.terms()
                .restatementWindow()
                .plus(settings.timeline().interval().multipliedBy(2));
    }

    void planned(List<String> reasons) {
        solves++;
        reasons.forEach(reason -> triggers.merge(reason, 1L, Long::sum));
    }

    /** A second entry for an interval is a restatement, and takes the place of the first. */
    void book(Instant start, LedgerEntry entry) {
        LedgerEntry replaced = amendable.put(start, entry);
        if (replaced != null) {
            add(replaced, -1);
        }
        add(entry, 1);
        profitMicros = entry.totalProfitMicros();
        amendable.headMap(amendable.lastKey().minus(amendableFor)).clear();
    }

    private void add(LedgerEntry entry, int sign) {
        parts.forEach(
                part -> partMicros.merge(part.name(), sign * part.ofEntry().applyAsLong(entry), Long::sum));
        Metered metered = entry.metered();
        if (metered != null) {
            billMicros += sign * metered.with().micros();
            bareBillMicros += sign * metered.without().micros();
        }
    }

    Row row() {
        return new Row(
                strategy,
                Money.amount(profitMicros),
                solves,
                new TreeMap<>(triggers),
                amounts(markets),
                amounts(parts),
                Money.amount(billMicros),
                Money.amount(bareBillMicros));
    }

    private Map<String, Double> amounts(List<MarketRevenue> wanted) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        wanted.forEach(part -> amounts.put(part.name(), Money.amount(partMicros.getOrDefault(part.name(), 0L))));
        return amounts;
    }
}
