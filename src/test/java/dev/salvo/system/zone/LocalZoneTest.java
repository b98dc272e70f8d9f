package dev.salvo.system.zone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalZoneTest {
    private static final Path BERLIN = Path.of("/usr/share/zoneinfo/Europe/Berlin");
    private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("xx", Locale.ROOT);

    @TempDir
    Path folder;

    /** Compares every 50th day of 20 years, and the seconds around the next change after each. */
    private void assertAgreesWithDate(String tz) throws IOException {
        LocalZone zone = LocalZone.of(Map.of("TZ", tz));
        assertThat(zone.problem()).isEmpty();
        List<Instant> times = new ArrayList<>();
        for (long day = 0; day < 20 * 365; day += 50) {
            Instant time = Instant.parse("2024-01-10T00:00:00Z").plusSeconds(day * 86400);
            times.add(time);
            ZoneOffsetTransition next = zone.id().getRules().nextTransition(time);
            if (next != null) {
                times.addAll(List.of(next.getInstant().minusSeconds(1), next.getInstant()));
            }
        }
        Path input = Files.write(
                folder.resolve("times"),
                times.stream().map(time -> "@" + time.getEpochSecond()).toList());
        ProcessBuilder date = new ProcessBuilder("date", "-f", input.toString(), "+%z");
        date.environment().put("TZ", tz);
        assertThat(times.stream()
                        .map(time -> OFFSET.format(time.atZone(zone.id())))
                        .toList())
                .as(tz)
                .isEqualTo(new String(date.start().getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "UTC",
                "UTC0",
                "GMT+3",
                "EST5EDT",
                "<+0530>-5:30",
                "Europe/Berlin",
                ":Europe/Dublin",
                ":/usr/share/zoneinfo/Europe/Berlin",
                "/usr/share/zoneinfo/Australia/Lord_Howe",
                ":/etc/localtime",
                "CET-1CEST,M3.5.0,M10.5.0/3",
                "IST-1GMT0,M10.5.0,M3.5.0/1"
            })
    void agreesWithDate(String tz) throws IOException {
        assertAgreesWithDate(tz);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Europe/Berlin", "America/Nuuk", "Africa/Casablanca", "Asia/Tokyo"})
    void aFileIsReadWhateverItIsCalled(String name) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("zoneinfo")).resolve("UTC");
        assertAgreesWithDate(":" + Files.copy(Path.of("/usr/share/zoneinfo", name), copy));
    }

    @Test
    void aKnownZoneKeepsItsName() {
        assertThat(LocalZone.of(Map.of("TZ", ":" + BERLIN)).id()).hasToString("Europe/Berlin");
        assertThat(LocalZone.of(Map.of("TZ", "Asia/Tokyo", "TZDIR", folder.toString()))
                        .id())
                .hasToString("Asia/Tokyo");
    }

    @Test
    void randomRulesAgreeWithDate() throws IOException {
        Random random = new Random(13);
        for (int i = 0; i < 40; i++) {
            String spring = randomChange(random, 2);
            String autumn = randomChange(random, 8);
            assertAgreesWithDate("AAA" + random.nextInt(-12, 12) + (random.nextBoolean() ? ":30" : "") + "<B+1>,"
                    + (random.nextBoolean() ? spring + "," + autumn : autumn + "," + spring));
        }
    }

    private static String randomChange(Random random, int fromMonth) {
        int month = fromMonth + random.nextInt(3);
        String day = random.nextBoolean()
                ? "M" + month + "." + random.nextInt(1, 6) + "." + random.nextInt(7)
                : (random.nextBoolean() ? "J" : "") + month * 30;
        return day + (random.nextBoolean() ? "" : "/" + random.nextInt(-50, 50) + ":15");
    }

    @Test
    void aDamagedFileIsReadOrRefusedWithAReason() throws IOException {
        Random random = new Random(13);
        byte[] whole = Files.readAllBytes(BERLIN);
        for (int i = 0; i < 300; i++) {
            byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length));
            assertThat(catchThrowable(() -> ZoneFileParser.parse(cut))).isInstanceOf(DateTimeException.class);
            byte[] changed = whole.clone();
            changed[random.nextInt(whole.length)] = (byte) random.nextInt();
            Throwable failure =
                    catchThrowable(() -> ZoneFileParser.parse(changed).toRules());
            assertThat(failure == null || failure instanceof DateTimeException)
                    .as("%s", failure)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Europe/Berln           | not a zone's name
            :/no/such/file         | not a zone's name
            CET-1CEST              | when daylight saving starts
            CET-1CEST,M13.1.0,J300 | 13
            :/bin/sh               | not a zone file
            """)
    void saysWhyASettingIsUnusable(String tz, String reason) {
        assertThat(LocalZone.of(Map.of("TZ", tz)).problem().orElseThrow()).contains(tz, reason);
    }
}
