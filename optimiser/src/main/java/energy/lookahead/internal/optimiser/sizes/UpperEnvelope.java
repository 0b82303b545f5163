package energy.lookahead.internal.optimiser.sizes;

import java.util.ArrayList;
import java.util.List;

/** The best of many {@link ConcaveValue}s at each level, with what led to it. It may jump, and have holes. */
final class UpperEnvelope<T> {
    /** A curve that is the best over its range. */
    record Piece<T>(ConcaveValue curve, T owner) {}

    private record Line<T>(double fromMwh, double toMwh, double value, double slope, T owner) {
        double at(double levelMwh) {
            return value + slope * (levelMwh - fromMwh);
        }
    }

    private final double sliverMwh;
    private final double tie;
    private List<Line<T>> lines = new ArrayList<>();

    /** Ranges shorter than {@code sliverMwh}, and leads under {@code tie}, are rounding. */
    UpperEnvelope(double sliverMwh, double tie) {
        this.sliverMwh = sliverMwh;
        this.tie = tie;
    }

    /** The first line that ends after this level. */
    private int after(double levelMwh) {
        int low = 0;
        int high = lines.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lines.get(middle).toMwh > levelMwh) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Whether the curve is anywhere higher. Most are not, so this makes no garbage. */
    boolean isRaisedBy(ConcaveValue curve) {
        double atMwh = curve.lowestMwh;
        double value = curve.value;
        int next = after(atMwh);
        for (int segment = 0; segment < curve.segments; segment++) {
            double endMwh = atMwh + curve.lengthsMwh[segment];
            while (atMwh < endMwh) {
                Line<T> line = next < lines.size() ? lines.get(next) : null;
                boolean hole = line == null || line.fromMwh > atMwh;
                double toMwh = line == null ? endMwh : Math.min(endMwh, hole ? line.fromMwh : line.toMwh);
                double toValue = value + curve.slopes[segment] * (toMwh - atMwh);
                if (toMwh - atMwh > sliverMwh
                        && (line == null || hole || value > line.at(atMwh) + tie || toValue > line.at(toMwh) + tie)) {
                    return true;
                }
                next += line != null && toMwh == line.toMwh ? 1 : 0;
                atMwh = toMwh;
                value = toValue;
            }
        }
        return false;
    }

    void raise(ConcaveValue curve, T owner) {
        List<Line<T>> raised = new ArrayList<>(lines.size() + curve.segments);
        int next = after(curve.lowestMwh);
        raised.addAll(lines.subList(0, next));
        double atMwh = curve.lowestMwh;
        double value = curve.value;
        if (next < lines.size()) {
            keep(raised, lines.get(next), lines.get(next).fromMwh, atMwh);
        }
        for (int segment = 0; segment < curve.segments; segment++) {
            Line<T> mine = new Line<>(atMwh, atMwh + curve.lengthsMwh[segment], value, curve.slopes[segment], owner);
            while (atMwh < mine.toMwh) {
                Line<T> line = next < lines.size() ? lines.get(next) : null;
                double toMwh = line == null
                        ? mine.toMwh
                        : Math.min(mine.toMwh, line.fromMwh > atMwh ? line.fromMwh : line.toMwh);
                if (line == null || line.fromMwh > atMwh) {
                    keep(raised, mine, atMwh, toMwh);
                } else {
                    keepHigher(raised, line, mine, atMwh, toMwh);
                    next += toMwh == line.toMwh ? 1 : 0;
                }
                atMwh = toMwh;
            }
            value = mine.at(atMwh);
        }
        for (Line<T> line : lines.subList(next, lines.size())) {
            keep(raised, line, Math.max(atMwh, line.fromMwh), line.toMwh);
        }
        lines = raised;
    }

    private void keepHigher(List<Line<T>> raised, Line<T> old, Line<T> fresh, double fromMwh, double toMwh) {
        double lead = fresh.at(fromMwh) - old.at(fromMwh);
        double endLead = fresh.at(toMwh) - old.at(toMwh);
        if (lead <= tie && endLead <= tie) {
            keep(raised, old, fromMwh, toMwh);
        } else if (lead >= -tie && endLead >= -tie) {
            keep(raised, fresh, fromMwh, toMwh);
        } else {
            double crossingMwh = fromMwh + (toMwh - fromMwh) * lead / (lead - endLead);
            keep(raised, lead > 0 ? fresh : old, fromMwh, crossingMwh);
            keep(raised, lead > 0 ? old : fresh, crossingMwh, toMwh);
        }
    }

    private void keep(List<Line<T>> raised, Line<T> line, double fromMwh, double toMwh) {
        Line<T> last = raised.isEmpty() ? null : raised.get(raised.size() - 1);
        if (toMwh <= fromMwh) {
            return;
        } else if (last != null && goesOn(last, line.owner, fromMwh) && last.slope == line.slope) {
            raised.set(raised.size() - 1, new Line<>(last.fromMwh, toMwh, last.value, last.slope, last.owner));
        } else {
            raised.add(new Line<>(fromMwh, toMwh, line.at(fromMwh), line.slope, line.owner));
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each curve comes with an owner of its own.
    private boolean goesOn(Line<T> line, T owner, double fromMwh) {
        return line.owner == owner && line.toMwh == fromMwh;
    }

    /** From the lowest level up. */
    List<Piece<T>> pieces() {
        List<Piece<T>> pieces = new ArrayList<>();
        for (int from = 0; from < lines.size(); ) {
            Line<T> first = lines.get(from);
            ConcaveValue curve = new ConcaveValue();
            curve.startAt(first.fromMwh, first.value);
            Line<T> last;
            do {
                last = lines.get(from++);
                curve.extend(last.toMwh - last.fromMwh, last.slope);
            } while (from < lines.size() && goesOn(last, lines.get(from).owner, lines.get(from).fromMwh));
            if (last.toMwh - first.fromMwh > sliverMwh) {
                pieces.add(new Piece<>(curve, first.owner));
            }
        }
        return pieces;
    }
}
