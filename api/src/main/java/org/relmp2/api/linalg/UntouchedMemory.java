package org.relmp2.api.linalg;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Large blocks from the C library's calloc. The system clears each page for the thread that first uses it, where an arena
 * would have one thread touch them all and clear them again.
 */
@SuppressWarnings("restricted")
final class UntouchedMemory {
    private static final long LEAST_BYTES = 16 << 20;

    /** They are linked when first needed. */
    private static final class Functions {
        static final MethodHandle CALLOC = link("calloc", FunctionDescriptor.of(ADDRESS, JAVA_LONG, JAVA_LONG));
        static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(ADDRESS));

        private Functions() {}

        private static MethodHandle link(String name, FunctionDescriptor signature) {
            Linker linker = Linker.nativeLinker();
            return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
        }
    }

    private UntouchedMemory() {}

    /** A host program that has not allowed native access gets no warning on our account. */
    static boolean suits(long bytes) {
        return bytes >= LEAST_BYTES && UntouchedMemory.class.getModule().isNativeAccessEnabled();
    }

    /** Returns zeros that live as long as an arena. */
    static MemorySegment allocate(Arena arena, long bytes, long alignment) {
        MemorySegment block = calloc(bytes + alignment);
        if (block.address() == 0) {
            throw new OutOfMemoryError("the system has no " + (bytes >> 20) + "M left for a matrix");
        }
        return block.reinterpret(bytes + alignment, arena, UntouchedMemory::free)
                .asSlice(Math.floorMod(-block.address(), alignment), bytes);
    }

    private static MemorySegment calloc(long bytes) {
        try {
            return (MemorySegment) Functions.CALLOC.invokeExact(bytes, 1L);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static void free(MemorySegment block) {
        try {
            Functions.FREE.invokeExact(block);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
