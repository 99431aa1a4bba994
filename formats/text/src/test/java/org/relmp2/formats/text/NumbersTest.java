package org.relmp2.formats.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({"1.5D+02, 150", "1.5d-2, 0.015", "−.5, -0.5", "+5., 5", "1E–3, 0.001", "007, 7"})
    void reads(String text, double value) {
        assertEquals(OptionalDouble.of(value), Numbers.parse(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", ".", "-", "1e", "1d", "1f", "NaN", "Infinity", "0x1p3", "1e999", "1,5", "1.2.3", "--1", "٣"})
    void refuses(String text) {
        assertEquals(OptionalDouble.empty(), Numbers.parse(text));
    }

    @Test
    void readsBackWhatJavaPrints() {
        new SplittableRandom(1)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(x -> assertEquals(OptionalDouble.of(x), Numbers.parse(Double.toString(x))));
    }
}
