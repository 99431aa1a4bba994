package org.relmp2.formats.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells how a text file is encoded. */
final class Encodings {
    /** The number of bytes that {@link #wide} needs. */
    static final int HEAD = 4;

    private static final Charset LEGACY = Charset.forName("windows-1252");

    private Encodings() {}

    /** Recognises UTF-16 and UTF-32 by their byte-order mark, or by the zero bytes of ASCII characters. */
    static Optional<Charset> wide(byte[] head) {
        if (head.length < HEAD) {
            return Optional.empty();
        }
        return Stream.of(
                        StandardCharsets.UTF_32LE,
                        StandardCharsets.UTF_32BE,
                        StandardCharsets.UTF_16LE,
                        StandardCharsets.UTF_16BE)
                .filter(charset -> startsAsText(new String(head, charset)))
                .findFirst();
    }

    /**
     * Decodes a line whose characters stand for bytes: as UTF-8 where it is valid, else as Windows-1252. Which legacy
     * code page it really was matters only to comments, as all of them agree on ASCII.
     */
    static String narrow(String bytesAsLatin1) {
        if (Line.isAscii(bytesAsLatin1)) {
            return bytesAsLatin1;
        }
        byte[] bytes = bytesAsLatin1.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException _) {
            return new String(bytes, LEGACY);
        }
    }

    /** The UTF-32 decoders drop a byte-order mark, and so leave nothing. */
    private static boolean startsAsText(String head) {
        char first = head.isEmpty() ? '\ufeff' : head.charAt(0);
        return first == '\ufeff' || (first > 0 && first <= Byte.MAX_VALUE);
    }
}
