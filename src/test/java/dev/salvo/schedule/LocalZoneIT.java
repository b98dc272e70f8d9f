package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code TZ} as the real program gets it. */
class LocalZoneIT {
    @RegisterExtension
    SchedulerFixture fixture = new SchedulerFixture();

    @ParameterizedTest
    @ValueSource(strings = {":/usr/share/zoneinfo/Europe/Berlin", "CET-1CEST,M3.5.0,M10.5.0/3"})
    void schedulesKeepDaylightSaving(String tz) {
        fixture.job("job", "command: date\nschedule: 0 12 1 1,7 *\n");
        assertThat(fixture.sandbox
                        .bash("TZ=" + tz + " salvo schedule --list")
                        .exited(0)
                        .stdout())
                .contains("-01-01T12:00:00+01:00", "-07-01T12:00:00+02:00");
    }

    @Test
    void timestampsHaveTheOffsetThatDateHas() {
        fixture.sandbox
                .bash("TZ=GMT+3 salvo run --timestamps=%z 'date +{}' ::: %z")
                .exited(0)
                .printed("-0300 -0300\n");
    }

    @Test
    void anUnknownZoneBreaksOnlyTheJobsThatNeedIt() {
        fixture.job("local", "command: date\nschedule: 0 12 * * *\n");
        fixture.job("zoned", "command: date\nschedule: 0 12 * * *\ntimezone: Asia/Tokyo\n");
        assertThat(fixture.sandbox
                        .bash("TZ=Europe/Berln salvo schedule --list")
                        .exited(2)
                        .said("TZ='Europe/Berln'")
                        .stdout())
                .contains("zoned")
                .doesNotContain("local");
    }
}
