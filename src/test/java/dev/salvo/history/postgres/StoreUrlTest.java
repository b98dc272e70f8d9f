package dev.salvo.history.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import java.net.URLEncoder;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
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
        StoreUrl url = new StoreUrl(text, Optional.of("from PGPASSWORD"));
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
                "host=db password=hunter2"
            })
    void aMistypedUrlIsRefusedWithoutBeingQuoted(String text) {
        assertThatThrownBy(() -> new StoreUrl(text, Optional.empty()))
                .isInstanceOf(UsageException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Property(seed = "13", tries = 200)
    void anyEncodedPasswordArrivesAndIsNotShown(@ForAll @CharRange(from = ' ', to = '\u0fff') String text) {
        String encoded = URLEncoder.encode("x" + text, UTF_8).replace("+", "%20");
        StoreUrl url = new StoreUrl("postgresql://ann:" + encoded + "@db/jobs", Optional.empty());
        assertThat(url.properties()).containsEntry("password", "x" + text);
        assertThat(url).hasToString("postgresql://db/jobs");
    }
}
