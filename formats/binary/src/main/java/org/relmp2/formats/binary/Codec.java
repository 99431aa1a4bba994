package org.relmp2.formats.binary;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes values of one type as big-endian bytes, and reads them back bit for bit. It does not look for damage, so
 * stored bytes need a checksum.
 */
public final class Codec<T> {
    /** Writes one value. */
    @FunctionalInterface
    public interface Writer<T> {
        /** Writes the value's fields in order. */
        void write(DataOutputStream out, T value) throws IOException;
    }

    /** Reads one value. */
    @FunctionalInterface
    public interface Reader<T> {
        /** Reads the fields in the order that they were written. */
        T read(DataInputStream in) throws IOException;
    }

    private final Writer<T> writer;
    private final Reader<T> reader;

    /** Pairs a writer with its reader. */
    public Codec(Writer<T> writer, Reader<T> reader) {
        this.writer = writer;
        this.reader = reader;
    }

    /** Writes a value, and leaves the stream open. */
    public void write(OutputStream out, T value) throws IOException {
        writer.write(out instanceof DataOutputStream data ? data : new DataOutputStream(out), value);
    }

    /** Reads a value, and no further. */
    public T read(InputStream in) throws IOException {
        return reader.read(in instanceof DataInputStream data ? data : new DataInputStream(in));
    }

    /** Returns the bytes of a value. */
    public byte[] toBytes(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(bytes, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns the value that some bytes hold. */
    public T fromBytes(byte[] bytes) {
        try {
            return read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the codec of lists: a count, then the items. */
    public Codec<List<T>> list() {
        return new Codec<>(
                (out, items) -> {
                    out.writeInt(items.size());
                    for (T item : items) {
                        write(out, item);
                    }
                },
                in -> {
                    List<T> items = new ArrayList<>();
                    for (int left = in.readInt(); left > 0; left--) {
                        items.add(read(in));
                    }
                    return items;
                });
    }

    /** Returns the codec of optional values: a list of none or one. */
    public Codec<Optional<T>> optional() {
        return list().as(
                        items -> items.stream().findFirst(),
                        value -> value.stream().toList());
    }

    /** Returns the codec of another type that is stored as this one. */
    public <U> Codec<U> as(Function<T, U> fromStored, Function<U, T> toStored) {
        return new Codec<>((out, value) -> write(out, toStored.apply(value)), in -> fromStored.apply(read(in)));
    }
}
