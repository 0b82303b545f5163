package energy.lookahead.internal.core.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/** Gathers notices, in the order in which they are told. */
public final class Notices {
    private final List<Notice> all;
    private final String key;
    private final UnaryOperator<Notice> placing;

    public Notices() {
        this(new ArrayList<>(), "", notice -> notice);
    }

    private Notices(List<Notice> all, String key, UnaryOperator<Notice> placing) {
        this.all = all;
        this.key = key;
        this.placing = placing;
    }

    /** Returns a view whose notices are about this top key of the scenario. */
    public Notices about(String topKey) {
        return new Notices(all, topKey, placing);
    }

    /** Returns a view whose notices start with this place, such as {@code site.load}. All of them are shown as notes. */
    public Notices at(String place) {
        return new Notices(all, key, notice -> placing.apply(Notice.note(key, place + ": " + notice.text())));
    }

    public void add(String text) {
        addAll(List.of(Notice.note(key, text)));
    }

    public void warn(String text) {
        addAll(List.of(Notice.warning(key, text)));
    }

    public void addAll(Collection<Notice> others) {
        others.stream().map(placing).forEach(all::add);
    }

    public List<Notice> all() {
        return List.copyOf(all);
    }
}
