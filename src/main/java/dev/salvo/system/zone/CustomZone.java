package dev.salvo.system.zone;

import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesProvider;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes a {@link ZoneId} from rules that Java has no name for. Registering a provider is the only way to do that. */
final class CustomZone extends ZoneRulesProvider {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String id;
    private final ZoneRules rules;

    private CustomZone(String id, ZoneRules rules) {
        this.id = id;
        this.rules = rules;
    }

    static ZoneId of(ZoneRules rules) {
        int number = COUNT.incrementAndGet();
        String id = number == 1 ? "local" : "local-" + number;
        registerProvider(new CustomZone(id, rules));
        return ZoneId.of(id);
    }

    @Override
    protected Set<String> provideZoneIds() {
        return Set.of(id);
    }

    @Override
    protected ZoneRules provideRules(String zoneId, boolean forCaching) {
        return rules;
    }

    @Override
    protected NavigableMap<String, ZoneRules> provideVersions(String zoneId) {
        return new TreeMap<>(Map.of(id, rules));
    }
}
