package org.relmp2.formats.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.BadInputException;

/** Builds a {@link Json} tree from Jackson's tokens, within the limits. */
final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private final String source;
    private final JsonParser parser;
    private int tokens;

    private JsonReader(String source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    static Json read(TextFile file) {
        try (JsonParser parser = FACTORY.createParser(plainOutsideStrings(file.text()))) {
            return new JsonReader(file.name(), parser).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Json document() throws IOException {
        try {
            if (advance() == null) {
                throw error("the file is empty, where JSON was expected.");
            }
            Json root = value("", 0);
            if (advance() != null) {
                throw error("more follows the end of the JSON value. Keep one to a file.");
            }
            return root;
        } catch (JsonEOFException _) {
            throw error("the JSON ends too early. Is the file cut off, or a bracket missing?");
        } catch (JsonProcessingException e) {
            throw error("this is not valid JSON: " + reason(e) + ".");
        }
    }

    private Json value(String name, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        Json.Kind kind = kindOf(parser.currentToken());
        if (kind != Json.Kind.OBJECT && kind != Json.Kind.ARRAY) {
            return new Json(source, line, name, kind, parser.getText(), List.of());
        }
        if (depth == Json.MOST_DEPTH) {
            throw error("the JSON is nested deeper than the limit of " + Json.MOST_DEPTH + " levels.");
        }
        List<Json> children = new ArrayList<>();
        for (JsonToken token = advance(); token != null && !token.isStructEnd(); token = advance()) {
            String key = name;
            if (token == JsonToken.FIELD_NAME) {
                key = parser.currentName();
                advance();
            }
            children.add(value(key, depth + 1));
        }
        return new Json(source, line, name, kind, "", children);
    }

    private @Nullable JsonToken advance() throws IOException {
        if (++tokens > Json.MOST_TOKENS) {
            throw error("the JSON has more than the limit of " + Json.MOST_TOKENS + " names and values.");
        }
        return parser.nextToken();
    }

    private BadInputException error(String message) {
        return new Line(source, parser.currentLocation().getLineNr(), "").error(message);
    }

    private static Json.Kind kindOf(JsonToken token) {
        return switch (token) {
            case START_OBJECT -> Json.Kind.OBJECT;
            case START_ARRAY -> Json.Kind.ARRAY;
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Json.Kind.NUMBER;
            case VALUE_TRUE, VALUE_FALSE -> Json.Kind.BOOLEAN;
            case VALUE_NULL -> Json.Kind.NULL;
            default -> Json.Kind.STRING;
        };
    }

    /** Jackson's message, without the part that advises a programmer. */
    private static String reason(JsonProcessingException failure) {
        return failure.getOriginalMessage()
                .replaceFirst("(?s)(: enable `| \\(for \\w+ starting at| \\(\\d+, from `).*", "")
                .replaceAll("\\p{Cc}", "?");
    }

    /** Mends the spaces and minus signs of pasted text, and leaves strings as they are. */
    private static String plainOutsideStrings(String text) {
        if (Line.isAscii(text)) {
            return text;
        }
        StringBuilder plain = new StringBuilder(text.length());
        boolean inString = false;
        boolean escaped = false;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (inString || c <= Byte.MAX_VALUE) {
                plain.append(c);
            } else {
                plain.append(Numbers.withPlainMinus(Line.plain(String.valueOf(c))));
            }
            inString ^= c == '"' && !escaped;
            escaped = c == '\\' && !escaped;
        }
        return plain.toString();
    }
}
