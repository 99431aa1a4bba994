package org.relmp2.integrals.exact;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.ScratchFile;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;

/** Cholesky vectors, as the rows of panels with a column for each product: in memory while they fit, then on disk. */
final class VectorStore implements AutoCloseable {
    /** The most vectors in a group, and in a panel on disk. */
    static final int GROUP = 64;

    /** Consecutive vectors that are stored together. */
    sealed interface Panel {
        /** Returns the number of its first vector. */
        int first();

        /** Returns the number of vectors. */
        int count();

        /** Returns some columns: a view, or a copy in a buffer of at least {@link #GROUP} rows and so many columns. */
        Matrix read(int column, int columns, Matrix buffer);

        /** Stores some columns. It may use the buffer, which is as for {@link #read}. */
        void write(int column, Matrix values, Matrix buffer);
    }

    private record InMemory(int first, Matrix vectors) implements Panel {
        @Override
        public int count() {
            return vectors.rows();
        }

        @Override
        public Matrix read(int column, int columns, Matrix buffer) {
            return vectors.columnRange(column, columns);
        }

        @Override
        public void write(int column, Matrix values, Matrix buffer) {
            vectors.columnRange(column, values.columns()).assign(values);
        }
    }

    private record OnDisk(int first, int count, ScratchFile file, long position) implements Panel {
        @Override
        public Matrix read(int column, int columns, Matrix buffer) {
            Matrix values = buffer.reshape(count, columns);
            file.read(position + (long) column * count, values);
            return values;
        }

        @Override
        public void write(int column, Matrix values, Matrix buffer) {
            Matrix contiguous = buffer.reshape(count, values.columns());
            contiguous.assign(values);
            file.write(position + (long) column * count, contiguous);
        }
    }

    private final Context context;
    private final int products;
    private final Workspace workspace = new Workspace();
    private final List<Panel> panels = new ArrayList<>();
    private long room;
    private int size;
    private @Nullable ScratchFile file;

    /** Makes an empty store for vectors of this length, which may take so many bytes of memory. */
    VectorStore(int products, long room, Context context) {
        this.products = products;
        this.room = room;
        this.context = context;
    }

    /** Returns the number of vectors. */
    int size() {
        return size;
    }

    boolean spilled() {
        return file != null;
    }

    /** Returns the panels that there are now. */
    List<Panel> panels() {
        return List.copyOf(panels);
    }

    /** Makes room for more vectors, and returns their panels. */
    List<Panel> extend(int count) {
        int known = panels.size();
        long bytes = (long) count * products * Double.BYTES;
        if (bytes <= room) {
            room -= bytes;
            panels.add(new InMemory(size, workspace.matrix(count, products)));
        } else {
            if (file == null) {
                file = context.scratchFile();
            }
            Blocking groups = Blocking.even(count, GROUP);
            for (int g = 0; g < groups.count(); g++) {
                long position = file.reserve((long) groups.size(g) * products);
                panels.add(new OnDisk(size + groups.start(g), groups.size(g), file, position));
            }
        }
        size += count;
        return List.copyOf(panels.subList(known, panels.size()));
    }

    @Override
    public void close() {
        workspace.close();
        if (file != null) {
            file.close();
        }
    }
}
