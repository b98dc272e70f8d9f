package dev.salvo.process.os;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Zeroed memory that both Java and libc can reach. It is freed with this object, so hold on to it during a call. */
final class NativeBlock {
    final ByteBuffer bytes;
    final long address;

    NativeBlock(int size) {
        bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
        address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
    }

    /** Appends a C string, and returns its address. */
    long putString(byte[] text) {
        long start = address + bytes.position();
        bytes.put(text).put((byte) 0);
        return start;
    }
}
