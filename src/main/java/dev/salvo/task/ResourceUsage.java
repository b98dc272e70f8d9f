package dev.salvo.task;

/** What an attempt and the children it waited for consumed. */
public record ResourceUsage(long cpuMicros, long peakBytes) {
    public static final long UNKNOWN = -1;
    public static final ResourceUsage NONE = new ResourceUsage(UNKNOWN, UNKNOWN);
}
