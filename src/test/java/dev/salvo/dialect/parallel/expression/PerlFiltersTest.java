package dev.salvo.dialect.parallel.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Value;
import dev.salvo.process.program.PerlProcess;
import dev.salvo.system.Bytes;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.FilterChain;
import dev.salvo.testing.Sandbox;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

class PerlFiltersTest {
    private final Sandbox sandbox = new Sandbox();
    private final PerlProcess perl = new PerlProcess(sandbox.caller(), true);

    @AfterProperty
    void close() {
        perl.close();
        sandbox.close();
    }

    @Property(seed = "19", tries = 3000)
    void aMappedSubstitutionGivesWhatPerlGives(
            @ForAll("mappedExpressions") String expression, @ForAll("values") List<String> values) {
        FilterChain mapped = new FilterChain(PerlFilters.of(expression));
        for (String value : values) {
            String byPerl = perl.evaluate(expression, value, new PerlProcess.Job(1, "", "", List.of()))
                    .text();
            assertThat(Bytes.encode(mapped.apply(new Value.One(value)).items().get(0)))
                    .as("%s on %s", expression, value)
                    .isEqualTo(Bytes.encode(byPerl));
        }
    }

    @Example
    void usualChainsAreMappedAndDoubtfulOnesAreNot() {
        assertThat(List.of("s:.*/::; s/\\..*//", "$_ =~ s/(\\w+)-(\\d+)/$2_\\1/gi", "s/([^_]+)$/\\L$1/, s#a#b#"))
                .allMatch(PerlFiltersTest::isMapped);
        assertThat(List.of(
                        "s//x/", "s/a/$x/", "s/a@b//", "s/(a)+//", "s/a/1+1/e", "s|a\\|b||", "s/(a)/$1[0]/", "s/(//"))
                .noneMatch(PerlFiltersTest::isMapped);
    }

    private static boolean isMapped(String expression) {
        return PerlFilters.of(expression).stream().noneMatch(Filter::needsRun);
    }

    @Provide
    Arbitrary<String> mappedExpressions() {
        Arbitrary<String> members =
                joined(pieces("a B a-c 0-9 - ^ . , & && : = @ / \\w \\S \\d \\] \\- \\\\ | ( $ é"), 1, 3);
        Arbitrary<String> atom = Arbitraries.oneOf(
                pieces("a b A 1 . . é à - _ , # ] } \\. \\/ \\, \\@ \\$ \\w \\W \\s \\S \\d \\D \\n \\b"),
                members.map(each -> "[" + each + "]"));
        Arbitrary<String> repeated = Combinators.combine(atom, pieces("* + ? *? +? ?? {2} {0} {1,} {0,2}? {2,1}"))
                .as(String::concat);
        Arbitrary<String> sequence = joined(Arbitraries.oneOf(atom, repeated, pieces("^ $ | \\A \\z")), 0, 3);
        Arbitrary<String> pattern = joined(
                Arbitraries.oneOf(sequence, grouped(joined(Arbitraries.oneOf(sequence, grouped(sequence)), 1, 2))),
                1,
                2);
        Arbitrary<String> replacement = joined(
                pieces("x Y 1 é $1 $1 $2 ${1} \\1 $& ${&} \\U \\L \\E \\\\ \\$ \\/ \\t & [ } - > : ' \" _"), 0, 4);
        Arbitrary<String> substitution = Combinators.combine(
                        pieces("/ / / : , # ! % ~ | @ ; +"), pattern, replacement, Arbitraries.of("", "g", "i", "gi"))
                .as((delimiter, from, to, flags) -> String.join(delimiter, "s", from, to, flags))
                .filter(PerlFiltersTest::isMapped);
        return substitution
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .map(all -> String.join("; ", all))
                .filter(PerlFiltersTest::isMapped);
    }

    /** The characters beyond ASCII have bytes that are letters or spaces in Latin-1. The last is an invalid byte. */
    @Provide
    Arbitrary<List<String>> values() {
        Arbitrary<String> piece = Arbitraries.of(
                "a",
                "a",
                "b",
                "A",
                "B",
                "1",
                ".",
                "/",
                "-",
                "_",
                ",",
                "&",
                "\\",
                " ",
                "\n",
                "\r",
                "\u000b",
                "é",
                "É",
                "à",
                "Å",
                "ß",
                "😀",
                Bytes.decode(new byte[] {(byte) 0xe3}));
        return joined(piece, 0, 8).list().ofSize(6);
    }

    private static Arbitrary<String> grouped(Arbitrary<String> content) {
        return Combinators.combine(pieces("( ( (?:"), content, pieces(") ) )?"))
                .as((open, inner, close) -> open + inner + close);
    }

    private static Arbitrary<String> pieces(String separatedBySpaces) {
        return Arbitraries.of(separatedBySpaces.split(" "));
    }

    private static Arbitrary<String> joined(Arbitrary<String> piece, int min, int max) {
        return piece.list().ofMinSize(min).ofMaxSize(max).map(all -> String.join("", all));
    }
}
