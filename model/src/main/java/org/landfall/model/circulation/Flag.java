package org.landfall.model.circulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.watch.Watch;

/**
 * The radar's alert on one variant, as it was when it last changed.
 *
 * @param sequence 1 when first raised, and one more with each change
 * @param evidence what the radar said then; null if the variant had left it
 * @param watch the id of the watch that was made for it, if one was
 */
public record Flag(
        String variant,
        boolean isRaised,
        int sequence,
        @Nullable Rise evidence,
        @Nullable String watch) {
    /** The same through all its states. No watch's id starts so. */
    public String id() {
        return "_radar:" + variant;
    }

    /**
     * The flags that change, given those so far and the radar. A variant that is watched raises none.
     *
     * @param before by variant
     */
    public static List<Flag> changes(Map<String, Flag> before, List<Rise> radar, List<Watch> watches) {
        var changes = new ArrayList<Flag>();
        for (var flag : before.values()) {
            if (flag.isRaised && !stands(flag.variant, radar)) {
                changes.add(new Flag(
                        flag.variant,
                        false,
                        flag.sequence + 1,
                        find(flag.variant, radar).orElse(null),
                        null));
            }
        }
        for (var rise : radar) {
            var last = before.get(rise.variant());
            if (rise.state() == Rise.State.RISING
                    && (last == null || !last.isRaised)
                    && watches.stream().noneMatch(watch -> watch.variantNames().test(rise.variant()))) {
                changes.add(new Flag(rise.variant(), true, last == null ? 1 : last.sequence + 1, rise, null));
            }
        }
        return changes;
    }

    public Flag withWatch(String id) {
        return new Flag(variant, isRaised, sequence, evidence, id);
    }

    /** It takes credible growth to raise a flag, and none at all to lower it, so that it does not flap. */
    static boolean stands(String variant, List<Rise> radar) {
        return find(variant, radar).filter(rise -> rise.growth() > 0).isPresent();
    }

    private static Optional<Rise> find(String variant, List<Rise> radar) {
        return radar.stream().filter(rise -> rise.variant().equals(variant)).findFirst();
    }
}
