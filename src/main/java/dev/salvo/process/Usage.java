package dev.salvo.process;

/** What an attempt and the children it waited for consumed. */
public record Usage(long cpuMicros, long peakBytes) {
    public static final long UNKNOWN = -1;
    public static final Usage NONE = new Usage(UNKNOWN, UNKNOWN);
}
