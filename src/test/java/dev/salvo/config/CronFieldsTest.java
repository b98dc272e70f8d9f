package dev.salvo.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.scheduling.support.CronExpression;

class CronFieldsTest {
    private static final LocalDate SUNDAY = LocalDate.of(2027, 1, 3);

    private static Set<LocalDate> days(String text, JobSchedule.Days days, LocalDate end) {
        Set<LocalDate> found = new TreeSet<>();
        for (CronExpression cron : new CronFields(text).expressions(days)) {
            for (var time = cron.next(SUNDAY.atStartOfDay().minusSeconds(1));
                    time != null && time.toLocalDate().isBefore(end);
                    time = cron.next(time)) {
                assertThat(cron.next(time)).as(text).isNotEqualTo(time);
                found.add(time.toLocalDate());
            }
        }
        return found;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            */2       | [0, 2, 4, 6]
            1,*/3     | [0, 1, 3, 6]
            sun/2     | [0, 2, 4, 6]
            SUN-SAT/2 | [0, 2, 4, 6]
            1-7/2     | [0, 1, 3, 5]
            sun-sun   | [0]
            7-7       | [0]
            FRI-SUN   | [0, 5, 6]
            0-7       | [0, 1, 2, 3, 4, 5, 6]
            """)
    void theWeekStartsOnSunday(String field, String expected) {
        assertThat(days("0 0 * * " + field, JobSchedule.Days.BOTH, SUNDAY.plusWeeks(1)).stream()
                        .map(day -> day.getDayOfWeek().getValue() % 7)
                        .toList()
                        .toString())
                .isEqualTo(expected);
    }

    @Test
    void aStepOfOneRestrictsNeitherTheDayNorTheWeekday() {
        LocalDate end = SUNDAY.plusWeeks(2);
        assertThat(days("0 0 5 * */1", JobSchedule.Days.EITHER, end)).containsExactly(SUNDAY.withDayOfMonth(5));
        assertThat(days("0 0 */1 * SUN", JobSchedule.Days.EITHER, end)).containsExactly(SUNDAY, SUNDAY.plusWeeks(1));
    }

    @Test
    void daysCountedWithinTheMonthAreThoseThatACalendarWalkFinds() {
        for (int back = 1; back <= 27; back++) {
            int days = back;
            assertNames("0 0 L-" + back + " * *", date -> date.getDayOfMonth() == date.lengthOfMonth() - days);
        }
        for (int number = 0; number <= 7; number++) {
            int weekday = number == 0 ? 7 : number;
            Predicate<LocalDate> isWeekday = date -> date.getDayOfWeek().getValue() == weekday;
            assertNames(
                    "0 0 * * " + number + "L", isWeekday.and(date -> date.getDayOfMonth() + 7 > date.lengthOfMonth()));
            for (int nth : List.of(1, 2, 3, 4, 5)) {
                assertNames(
                        "0 0 * * " + number + "#" + nth, isWeekday.and(date -> (date.getDayOfMonth() + 6) / 7 == nth));
            }
        }
    }

    private static void assertNames(String text, Predicate<LocalDate> isNamed) {
        LocalDate end = SUNDAY.plusYears(4);
        assertThat(days(text, JobSchedule.Days.BOTH, end))
                .as(text)
                .containsExactlyElementsOf(
                        SUNDAY.datesUntil(end).filter(isNamed).toList());
    }

    private record Field(String text, List<Integer> values) {
        static Field random(Random random, int min, int max) {
            int step = random.nextInt(2, 8);
            boolean isStar = random.nextBoolean();
            int from = isStar ? min : random.nextInt(min, max + 1);
            int to = isStar ? max : random.nextInt(from, max + 1);
            return new Field(
                    (isStar ? "*" : from + "-" + to) + "/" + step,
                    IntStream.iterate(from, value -> value <= to, value -> value + step)
                            .boxed()
                            .toList());
        }
    }

    @Test
    void randomFieldsNameTheDaysThatACalendarWalkFinds() {
        Random random = new Random(13);
        LocalDate end = SUNDAY.plusYears(2);
        for (int i = 0; i < 300; i++) {
            Field day = Field.random(random, 1, 31);
            Field month = Field.random(random, 1, 12);
            Field weekday = Field.random(random, 0, 7);
            boolean isEither = random.nextBoolean();
            String text = "30 4 " + day.text + " " + month.text + " " + weekday.text;
            List<LocalDate> expected = SUNDAY.datesUntil(end)
                    .filter(date -> {
                        boolean isDay = day.values.contains(date.getDayOfMonth());
                        int number = date.getDayOfWeek().getValue();
                        boolean isWeekday = weekday.values.contains(number) || weekday.values.contains(number % 7);
                        return month.values.contains(date.getMonthValue())
                                && (isEither ? isDay || isWeekday : isDay && isWeekday);
                    })
                    .toList();
            assertThat(days(text, isEither ? JobSchedule.Days.EITHER : JobSchedule.Days.BOTH, end))
                    .as(text)
                    .containsExactlyElementsOf(expected);
        }
    }
}
