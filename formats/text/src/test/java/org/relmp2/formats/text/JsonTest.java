package org.relmp2.formats.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relmp2.formats.text.TextFileTest.assertRefused;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void readsTypedValues() {
        Json json = parse("\ufeff{\u00a0\"a\": [−1.5, \"2.0D0\", true,], \"b\": null, \"c\": \"−\\\"\u00a0\"}");
        List<Json> items = json.get("a").items();
        assertEquals(-1.5, items.get(0).real());
        assertEquals(2, items.get(1).integer());
        assertTrue(items.get(2).flag());
        assertEquals(Optional.empty(), json.find("b"));
        assertEquals("−\"\u00a0", json.get("c").text());
    }

    @Test
    void writesBackWhatItRead() throws IOException {
        String text = "{\"a\":[1.50,null,false],\"b\":{\"c\":\"d\"}}";
        StringWriter copy = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(copy)) {
            parse(text).writeTo(out);
        }
        assertEquals(text, copy.toString());
    }

    @Test
    void errorsNameTheLine() {
        assertRefused(
                "line 2: expected a number in 'a'",
                () -> parse("{\n\"a\": []}").get("a").real());
        assertRefused("line 2: this is not valid JSON: Duplicate field 'a'", () -> parse("{\"a\": 1,\n\"a\": 2}"));
        assertRefused("lacks the key 'a'", () -> parse("{}").get("a"));
        assertRefused("cut off", () -> parse("{\"a\": [1"));
        assertRefused("more follows", () -> parse("{} {}"));
        assertRefused("empty", () -> parse(" "));
    }

    @Test
    void refusesPastTheLimits() {
        assertEquals(
                1,
                parse("[".repeat(Json.MOST_DEPTH) + "]".repeat(Json.MOST_DEPTH))
                        .items()
                        .size());
        assertRefused("limit of 64 levels", () -> parse("[".repeat(100_000)));
        assertRefused("names and values", () -> parse("[" + "1,".repeat(Json.MOST_TOKENS) + "]"));
    }

    private static Json parse(String text) {
        return Json.parse(TextFile.of(text, "f.json"));
    }
}
