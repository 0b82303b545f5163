package energy.lookahead.internal.scenario.fleet;

import energy.lookahead.internal.core.text.Decimals;
import energy.lookahead.internal.scenario.yaml.Section;
import energy.lookahead.internal.scenario.yaml.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A battery's size and losses can be said in several ways. This leaves one key for each thing, under its name in MW or MWh. */
final class BatteryForms {
    private static final List<String> POWERS = List.of("charge_mw", "discharge_mw");
    private static final List<String> EFFICIENCIES = List.of("charge_efficiency", "discharge_efficiency");

    private final Map<String, Value> values = new LinkedHashMap<>();

    private BatteryForms() {}

    static Section reconciled(Section battery) {
        BatteryForms forms = new BatteryForms();
        battery.values().forEach((key, value) -> forms.values.merge(mega(key), value, BatteryForms::later));
        forms.power();
        forms.roundTrip();
        forms.hours();
        return battery.with(forms.values);
    }

    private static String mega(String key) {
        return key.endsWith("_kw") || key.endsWith("_kwh") ? key.replace("_kw", "_mw") : key;
    }

    private static int compare(Value one, Value other) {
        return one.source().layer().compareTo(other.source().layer());
    }

    private static Value later(Value one, Value other) {
        if (compare(one, other) == 0) {
            throw other.error(other.key() + " cannot be combined with " + one.key() + "; keep one");
        }
        return compare(one, other) > 0 ? one : other;
    }

    private void power() {
        Value both = values.get("power_mw");
        if (both == null) {
            return;
        }
        if (POWERS.stream().map(values::get).allMatch(way -> way != null && compare(way, both) == 0)) {
            throw both.error(both.key() + " would be ignored, as both ways have their own power; remove it");
        }
        POWERS.forEach(key -> values.merge(key, both, (way, same) -> compare(way, same) < 0 ? same : way));
    }

    private void roundTrip() {
        Value both = values.get("round_trip_efficiency");
        if (both != null) {
            EFFICIENCIES.forEach(key ->
                    values.computeIfPresent(key, (same, way) -> later(way, both).equals(both) ? null : way));
        }
    }

    /** Of capacity, power and hours, two give the third. */
    private void hours() {
        Value hours = values.get("hours");
        Value capacity = values.get("capacity_mwh");
        Value power = values.get("discharge_mw");
        if (hours == null || capacity == null || power == null) {
            return;
        }
        if (compare(hours, capacity) == 0 && compare(hours, power) == 0) {
            if (Math.abs(hours.number() * power.number() - capacity.number()) > 1e-9 * capacity.number()) {
                throw hours.error("hours is " + hours.text() + ", but " + capacity.key() + " over " + power.key()
                        + " is " + Decimals.plain(capacity.number() / power.number()) + "; keep two of the three");
            }
        } else if (compare(hours, capacity) <= 0 && compare(hours, power) <= 0) {
            values.remove("hours");
        } else if (compare(capacity, power) <= 0) {
            values.remove("capacity_mwh");
        } else {
            POWERS.forEach(key -> values.computeIfPresent(key, (same, way) -> compare(way, hours) < 0 ? null : way));
        }
    }
}
