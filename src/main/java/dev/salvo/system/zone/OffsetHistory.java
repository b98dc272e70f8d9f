package dev.salvo.system.zone;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * A zone's offsets from UTC over time.
 *
 * @param changes the offset that holds from each epoch second on
 */
record OffsetHistory(ZoneOffset initial, NavigableMap<Long, ZoneOffset> changes) {
    ZoneRules toRules() {
        List<ZoneOffsetTransition> transitions = new ArrayList<>();
        ZoneOffset before = initial;
        for (Map.Entry<Long, ZoneOffset> change : changes.entrySet()) {
            if (!change.getValue().equals(before)) {
                LocalDateTime local = LocalDateTime.ofEpochSecond(change.getKey(), 0, before);
                transitions.add(ZoneOffsetTransition.of(local, before, change.getValue()));
                before = change.getValue();
            }
        }
        return ZoneRules.of(initial, initial, List.of(), transitions, List.of());
    }
}
