package dev.salvo.history.kept;

import java.util.Arrays;

/** What was done with an attempt's output. A constant is stored as its code. */
public enum Keeping {
    KEPT(0, ""),
    TURNED_OFF(1, "the run had --keep-output none, or logs.keep-output in salvo.yaml said so"),
    DIRECT(
            2,
            "it went straight to salvo's own stdout and stderr, as with -i, --buffer none, lup or brun. Except with -i, `salvo rerun --keep-output ends` keeps it"),
    RUN_FULL(3, "the run had reached its limit. Use --keep-output all, or raise logs.run-mib in salvo.yaml"),
    DROPPED(4, "it was dropped to make room for that of newer runs. logs.history-mib in salvo.yaml sets the limit"),
    WRITE_FAILED(5, "salvo could not write it to the history"),
    UNKNOWN(6, "the run was recorded by an older salvo, which kept no output");

    final int code;
    private final String reason;

    Keeping(int code, String reason) {
        this.code = code;
        this.reason = reason;
    }

    static Keeping ofCode(int code) {
        return Arrays.stream(values())
                .filter(keeping -> keeping.code == code)
                .findFirst()
                .orElse(UNKNOWN);
    }

    /** Why the output is not there, for a message. */
    public String reason() {
        return reason;
    }
}
