package energy.lookahead.internal.system.random;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A block of a scenario file. */
final class Block {
    private final Map<String, Object> keys = new LinkedHashMap<>();
    private final Dice dice;

    Block(Dice dice) {
        this.dice = dice;
    }

    Block with(String key, Object value) {
        keys.put(key, value);
        return this;
    }

    /** Sets the key in this share of the scenarios. */
    Block sometimes(double share, String key, Supplier<?> value) {
        return dice.chance(share) ? with(key, value.get()) : this;
    }

    boolean has(String key) {
        return keys.containsKey(key);
    }

    @JsonValue
    Map<String, Object> keys() {
        return keys;
    }
}
