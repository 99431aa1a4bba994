package org.relmp2.api;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.options.ByteSize;

/**
 * A file for matrices that do not fit in memory. On Unix it has no name from the moment that it is opened, so nothing
 * is left behind however the process ends. Any thread may use it.
 */
public final class ScratchFile implements AutoCloseable {
    private static final long CHUNK = 1L << 28;

    private final Path folder;
    private final FileChannel channel;
    private final AtomicLong end = new AtomicLong();

    ScratchFile(Path folder) {
        this.folder = folder;
        try {
            Path file = Files.createTempFile(Files.createDirectories(folder), "relmp2-", ".tmp");
            channel = FileChannel.open(
                    file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Sets aside room for so many elements, and returns the position of the first. */
    public long reserve(long elements) {
        return end.getAndAdd(elements);
    }

    /** Writes a matrix, column by column, from an element position on. */
    public void write(long position, Matrix source) {
        transfer(position, source, true);
    }

    /** Overwrites a matrix, column by column, with the elements from a position on. */
    public void read(long position, Matrix target) {
        transfer(position, target, false);
    }

    /**
     * Writes bytes from an element position on.
     *
     * @since 1.3
     */
    public void write(long position, MemorySegment source) {
        transfer(position, source, true);
    }

    /**
     * Overwrites bytes with those from an element position on.
     *
     * @since 1.3
     */
    public void read(long position, MemorySegment target) {
        transfer(position, target, false);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void transfer(long position, Matrix matrix, boolean writing) {
        if (matrix.stride() != matrix.rows() && matrix.columns() > 1) {
            for (int c = 0; c < matrix.columns(); c++) {
                transfer(position + (long) c * matrix.rows(), matrix.columnRange(c, 1), writing);
            }
        } else {
            transfer(position, matrix.segment(), writing);
        }
    }

    private void transfer(long position, MemorySegment memory, boolean writing) {
        try {
            for (long done = 0; done < memory.byteSize(); ) {
                ByteBuffer buffer = memory.asSlice(done, Math.min(CHUNK, memory.byteSize() - done))
                        .asByteBuffer();
                long at = position * Double.BYTES + done;
                int moved = writing ? channel.write(buffer, at) : channel.read(buffer, at);
                if (moved < 0) {
                    throw new IOException("read past the end");
                }
                done += moved;
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private CalculationException failure(IOException cause) {
        return new CalculationException(
                "Cannot use the scratch folder " + folder + " (" + cause.getMessage() + "); "
                        + ByteSize.format(end.get() * Double.BYTES)
                        + " are needed so far. Name another with --scratch, or raise --memory.",
                cause);
    }
}
