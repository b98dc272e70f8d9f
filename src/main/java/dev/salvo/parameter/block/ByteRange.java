package dev.salvo.parameter.block;

/** A part of a file. */
public record ByteRange(long offset, long length) {
    public long end() {
        return offset + length;
    }
}
