package org.relmp2.formats.basisfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON value that knows its line: an object has members, an array has items, and the row holds a scalar's text. */
record JsonValue(Row row, Map<String, JsonValue> members, List<JsonValue> items) {
    private static final int DEEPEST = 32;

    static JsonValue parse(String file, String text) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            return parseAll(file, parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonValue member(String key) {
        JsonValue value = members.get(key);
        if (value == null) {
            throw row.error("the object that starts here lacks \"" + key + "\".");
        }
        return value;
    }

    /** Returns the items of an array that must have some. */
    List<JsonValue> list() {
        if (items.isEmpty()) {
            throw row.expected("a list that is not empty");
        }
        return items;
    }

    /** Returns the items of an array that must have so many. */
    List<JsonValue> list(int size) {
        if (list().size() != size) {
            throw row.error("this list has " + items.size() + " items, and needs " + size + ".");
        }
        return items;
    }

    double number() {
        return row.number(0);
    }

    private static JsonValue parseAll(String file, JsonParser parser) throws IOException {
        try {
            parser.nextToken();
            JsonValue root = value(file, parser);
            if (parser.nextToken() != null) {
                throw rowOf(file, parser).expected("the end of the file");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = parser.currentLocation();
            String reason = e.getOriginalMessage().replaceFirst("(?s) \\((for |start marker).*", "");
            throw new Row(file, place.getLineNr(), "").error("this is not valid JSON: " + reason);
        }
    }

    private static JsonValue value(String file, JsonParser parser) throws IOException {
        Row row = rowOf(file, parser);
        if (parser.isExpectedStartObjectToken()) {
            Map<String, JsonValue> members = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                members.put(key, value(file, parser));
            }
            return new JsonValue(row, members, List.of());
        }
        if (parser.isExpectedStartArrayToken()) {
            List<JsonValue> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(file, parser));
            }
            return new JsonValue(row, Map.of(), items);
        }
        return new JsonValue(row, Map.of(), List.of());
    }

    private static Row rowOf(String file, JsonParser parser) throws IOException {
        return new Row(
                file,
                parser.currentTokenLocation().getLineNr(),
                parser.getText().strip());
    }
}
