package energy.lookahead.internal.marketdata.exports;

import static energy.lookahead.internal.marketdata.exports.KnownExport.named;

import energy.lookahead.internal.marketdata.time.DateOrder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The known exports. To add one, describe it here and give it a fixture with invented values. */
public final class ExportCatalogue {
    /** OMIE's files open with this word in place of a header. */
    public static final Pattern OMIE_TITLE = Pattern.compile("(?i)marginalpdbc(pt)?");

    public static final List<String> OMIE_HEADER = List.of("year", "month", "day", "period", "Portugal", "Spain");
    public static final KnownExport OMIE = named("OMIE")
            .market("Europe/Madrid", "EUR")
            .localTimes()
            .prices("portugal|spain")
            .dayAhead(".*")
            .build();

    private static final List<KnownExport> ALL = Stream.of(
                    named(
                                    "SMARD",
                                    "datum(von)?|(start)?date",
                                    ".*mwh.*(aufl.*sung|resolution).*|(deutschland|germany)luxembo?urg.*mwh")
                            .market("Europe/Berlin", "EUR")
                            .dayAhead("(deutschland|germany)luxembo?urg.*mwh.*")
                            .localTimes(),
                    named("SMARD", "datumvon", "datumbis", ".*mwh")
                            .market("Europe/Berlin", "EUR")
                            .localTimes(),
                    named("Elering", "(ajatempel|timestamp)utc", "nps.+")
                            .market("Europe/Tallinn", "EUR")
                            .prices("nps.+")
                            .dayAhead(".*"),
                    named("ENTSO-E", "mtu.*", "(dayahead)?price.*")
                            .dates(DateOrder.DAY_FIRST)
                            .prices("(dayahead)?price.*")
                            .dayAhead("dayaheadprice.*")
                            .keys("area|sequence")
                            .noise("(?i)^sequence (?=sequence)"),
                    named("ENTSO-E A44", "indomain", "priceamount")
                            .market("Europe/Brussels", "")
                            .prices("priceamount")
                            .keys("indomain|contract|sequence|resolution"),
                    named("Energy-Charts", "dat(e|um).*", "dayaheadau[ck]tion.*")
                            .market("Europe/Berlin", "EUR")
                            .prices("(dayahead|intraday).*"),
                    named("Energy-Charts", "unixseconds", "price", "unit")
                            .market("Europe/Berlin", "EUR")
                            .dayAhead(".*"),
                    named("Nord Pool", "deliverystart", "entryperarea.+")
                            .market("Europe/Oslo", "")
                            .prices("entryperarea.+")
                            .dayAhead(".*")
                            .noise("^entryPerArea\\."),
                    named("Nord Pool", "deliverystartcet", "deliveryendcet")
                            .market("Europe/Oslo", "")
                            .dates(DateOrder.DAY_FIRST)
                            .noise("(?i) price$"),
                    named("Energinet", "(hour|time)(utc|dk)", "pricearea")
                            .market("Europe/Copenhagen", "")
                            .localTimes()
                            .prices("(spot|dayahead|imbalance)price.*")
                            .preferring("(spot|dayahead)price.*")
                            .dayAhead("spotprice.*")
                            .keys("pricearea"),
                    named("aWATTar", "starttimestamp", "marketprice")
                            .market("Europe/Vienna", "EUR")
                            .prices("marketprice")
                            .dayAhead(".*"),
                    aemo("region(id)?", "settlementdate", "rrp"),
                    aemo("regionid", "settlementdate", "runno"),
                    // A second tender only tops up a country that the first left short.
                    named("regelleistung.net", "datefrom", "product(name)?", ".*capacityprice.*")
                            .market("Europe/Berlin", "EUR")
                            .localTimes()
                            .dates(DateOrder.DAY_FIRST)
                            .prices(".*capacityprice.*")
                            .preferring(".*(average|settlement)capacityprice.*")
                            .keys("typeofreserves|producttype")
                            .only("tendernumber", "1")
                            .noise("_$"),
                    // Its times are those of the satellite's pictures.
                    named("PVGIS", "time", "hsun", "t2m", "p")
                            .market("UTC", "")
                            .localTimes()
                            .prices("p")
                            .unit("W")
                            .namedByEnd(KnownExport.Ends.WITHIN),
                    // Hourly files name the start of the hour, real-time files the end of the five minutes.
                    named("NYISO", "timestamp", "ptid", "lbmp.*")
                            .market("America/New_York", "USD")
                            .localTimes()
                            .dates(DateOrder.MONTH_FIRST)
                            .prices("lbmp.*")
                            .keys("name")
                            .namedByEnd(KnownExport.Ends.UNDER_AN_HOUR),
                    named("CAISO", "intervalstarttimegmt", "lmptype")
                            .market("America/Los_Angeles", "USD")
                            .prices("mw|prc|value")
                            .keys("node|marketrunid")
                            .only("lmptype", "LMP"),
                    named(
                                    "ERCOT",
                                    "deliverydate",
                                    "hourending|deliveryhour",
                                    "settlementpointprice|lmp",
                                    "settlementpoint(name)?|busname")
                            .market("America/Chicago", "USD")
                            .localTimes()
                            .dates(DateOrder.MONTH_FIRST)
                            .prices("settlementpointprice|lmp")
                            .dayAhead("hourending")
                            .keys("settlementpoint(name|type)?|busname"))
            .map(KnownExport.Builder::build)
            .toList();

    private ExportCatalogue() {}

    /** The whole market keeps Brisbane's clock, which has no summer time. */
    private static KnownExport.Builder aemo(String... signature) {
        return named("AEMO", signature)
                .market("Australia/Brisbane", "AUD")
                .localTimes()
                .dates(DateOrder.DAY_FIRST)
                .prices("rrp")
                .keys("region(id)?")
                .only("intervention", "0")
                .namedByEnd(KnownExport.Ends.ALWAYS);
    }

    public static KnownExport of(List<String> header) {
        return ALL.stream().filter(export -> export.wrote(header)).findFirst().orElse(KnownExport.UNKNOWN);
    }
}
