package dev.salvo.history.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.net.URLEncoder;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoreUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgresql://ann:s3@db/jobs                        | db/jobs            | ann    | s3
            postgres://ann:a@b:c#+@db:5433/jobs?sslmode=allow  | db:5433/jobs       | ann    | a@b:c#+
            postgresql://ann%40x:a%2Fb@[::1]:5,db/jobs         | [::1]:5,db/jobs    | ann@x  | a/b
            jdbc:postgresql://db/jobs?user=ann&password=a+b@c  | db/jobs            | ann    | a b@c
            postgresql://ann@db                                | db/                | ann    | from PGPASSWORD
            """)
    void bothFormsAreRead(String text, String address, String user, String password) {
        StoreUrl url = new StoreUrl(text, Map.of("PGPASSWORD", "from PGPASSWORD"));
        assertThat(url.forDriver()).isEqualTo("jdbc:postgresql://" + address);
        assertThat(url.properties()).containsEntry("user", user).containsEntry("password", password);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://ann:hunter2@db/jobs",
                "postgresql://ann:hunter2/jobs",
                "postgresql://ann:hunter2/x@db/jobs",
                "postgresql://ann:12?x=hunter2@db/jobs",
                "postgresql://ann:hunter2%zz@db/jobs",
                "jdbc:postgresql://db/jobs;password=hunter2",
                "jdbc:postgresql://db/jobs?user=ann;password=hunter2",
                "postgresql://db/jobs?password=a&hunter2=b",
                "postgresql://db/jobs?channel_binding=hunter2",
                "postgresql://db/jobs?dbname=password%3Dhunter2",
                "host=db password=hunter2"
            })
    void aMistypedUrlIsRefusedWithoutBeingQuoted(String text) {
        assertThatThrownBy(() -> new StoreUrl(text, Map.of()))
                .isInstanceOf(UsageException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    private static StoreUrl parse(String url, String variable) {
        String[] parts = variable.split("=", 2);
        return new StoreUrl(url, Map.of(parts[0], parts[1]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgresql://db                             | PGPORT=6       | db:6/
            postgresql://db:5/a                         | PGPORT=6       | db:5/a
            postgresql://[::1]                          | PGDATABASE=a/b | [::1]/a%2Fb
            postgresql://db/a+b                         | PGDATABASE=c   | db/a%2Bb
            jdbc:postgresql://db/a                      | PGPORT=6       | db/a
            postgresql://db/a?host=x,y&port=7&dbname=b  | PGHOST=z       | x:7,y:7/b
            """)
    void theAddressIsCompletedAsByLibpq(String url, String variable, String address) {
        assertThat(parse(url, variable)).hasToString("postgresql://" + address);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sslmode=require        | PGSSLMODE=disable        | sslmode        | require
            ssl=true               | PGSSLMODE=disable        | sslmode        | verify-full
            channelBinding=require | PGCHANNELBINDING=disable | channelBinding | require
            service=&sslmode=allow | PGSERVICE=tasks          | sslmode        | allow
            sslmode=allow          | PG_SSL_MODE=require      | sslmode        | allow
            connect_timeout=3      | PGDATA=/data             | connectTimeout | 3
            tcpNoDelay=false       | PG_PASSWORD=x            | tcpNoDelay     | false
            """)
    void theUrlOverridesTheVariables(String options, String variable, String property, String value) {
        assertThat(parse("postgresql://db/a?" + options, variable).properties()).containsEntry(property, value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sslMode=require                                | A=                  | Did you mean sslmode?
            ssl=require                                    | A=                  | true or false
            ssl=true&sslmode=prefer                        | A=                  | demands TLS
            channel_binding=require&channelBinding=disable | A=                  | disagree
            ssl_min_protocol_version=TLSv1.3               | A=                  | accepts only
            host=/tmp                                      | A=                  | Unix socket
            user=ann                                       | PGSERVICE=x         | cannot honour PGSERVICE
            user=ann                                       | PGSERVICE=x         | add an empty service= to
            user=ann                                       | PGGSSENCMODE=x      | add gssencmode=VALUE to
            user=ann                                       | PGSSLCRL=x          | revocation
            user=ann                                       | PGSSL_MODE=require  | Did you mean PGSSLMODE?
            """)
    void whatCannotBeHonouredIsRefused(String options, String variable, String reason) {
        assertThatThrownBy(() -> parse("postgresql://db/a?" + options, variable))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(reason);
    }

    @Property(seed = "14", tries = 200)
    void anyMisspeltSettingIsRefusedWithoutItsValue(
            @ForAll @IntRange(max = 999) int which, @ForAll @IntRange(max = 99) int where) {
        String name = LibpqSetting.ALL.get(which % LibpqSetting.ALL.size()).name();
        String misspelt =
                new StringBuilder(name).deleteCharAt(where % name.length()).toString();
        assertThatThrownBy(() -> new StoreUrl("postgresql://ann:hunter2@db/a?" + misspelt + "=hunter2", Map.of()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("option 1 ")
                .hasMessageNotContaining("hunter2");
    }

    @Property(seed = "13", tries = 200)
    void anyEncodedPasswordArrivesAndIsNotShown(@ForAll @CharRange(from = ' ', to = '\u0fff') String text) {
        String encoded = URLEncoder.encode("x" + text, UTF_8).replace("+", "%20");
        StoreUrl url = new StoreUrl("postgresql://ann:" + encoded + "@db/jobs", Map.of());
        assertThat(url.properties()).containsEntry("password", "x" + text);
        assertThat(url).hasToString("postgresql://db/jobs");
    }
}
